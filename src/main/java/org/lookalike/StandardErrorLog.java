package org.lookalike;

import org.apache.log4j.ConsoleAppender;
import org.apache.log4j.PatternLayout;

/** For log4j.properties. Setting these there would start JavaBeans' introspection in every run. */
public final class StandardErrorLog extends ConsoleAppender {
  public StandardErrorLog() {
    super(new PatternLayout("%r %p %c{1}: %m%n"), SYSTEM_ERR);
  }

  /** Otherwise log4j looks for a layout in the properties. */
  @Override
  public boolean requiresLayout() {
    return false;
  }
}
