package org.lookalike.cluster;

import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives every test the same cluster and the same Oozie, started when first asked for. */
final class SharedCluster implements ParameterResolver {
  private interface Starter<T> {
    T start() throws Exception;
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return type == TestCluster.class || type == TestOozie.class;
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    TestCluster cluster = once(context, TestCluster.class, TestCluster::new);
    return parameter.getParameter().getType() == TestCluster.class
        ? cluster
        : once(context, TestOozie.class, () -> new TestOozie(cluster));
  }

  /** JUnit closes what the root store holds, last first, after the last test. */
  private static <T> T once(ExtensionContext context, Class<T> type, Starter<T> starter) {
    return context
        .getRoot()
        .getStore(ExtensionContext.Namespace.GLOBAL)
        .getOrComputeIfAbsent(
            type,
            key -> {
              try {
                return starter.start();
              } catch (Exception e) {
                throw new ParameterResolutionException(type.getSimpleName() + " did not start", e);
              }
            },
            type);
  }
}
