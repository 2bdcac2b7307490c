package org.lookalike.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.crypto.key.kms.server.MiniKMS;
import org.apache.hadoop.minikdc.MiniKdc;
import org.apache.hadoop.security.UserGroupInformation;

/** A KDC and a KMS. The daemons and the clients are one principal; containers have only tokens. */
final class Realm implements AutoCloseable {
  private final MiniKdc kdc;
  private final MiniKMS kms;
  private final Path keytab;

  Realm(Path directory) throws Exception {
    Files.createDirectories(directory);
    keytab = directory.resolve("test.keytab");
    kdc = new MiniKdc(MiniKdc.createConf(), directory.toFile());
    kdc.start();
    kdc.createPrincipal(keytab.toFile(), TestCluster.USER + "/localhost", "HTTP/localhost");
    Configuration kerberos = new Configuration(false);
    kerberos.set("hadoop.security.authentication", "kerberos");
    UserGroupInformation.setConfiguration(kerberos);
    UserGroupInformation.loginUserFromKeytab(principal(), keytab.toString());

    Configuration site = new Configuration(false);
    site.set("hadoop.kms.key.provider.uri", "jceks://file@" + directory.resolve("keys.jceks"));
    site.set("hadoop.kms.authentication.type", "kerberos");
    site.set("hadoop.kms.authentication.kerberos.keytab", keytab.toString());
    site.set("hadoop.kms.authentication.kerberos.principal", "HTTP/localhost");
    site.set("hadoop.kms.authentication.kerberos.name.rules", "DEFAULT");
    site.set("hadoop.kms.proxyuser." + TestCluster.USER + ".users", TestCluster.USER);
    site.set("hadoop.kms.proxyuser." + TestCluster.USER + ".hosts", "*");
    Installation.write(site, directory.resolve("kms-site.xml"));
    Installation.write(kerberos, directory.resolve("core-site.xml"));
    kms = new MiniKMS.Builder().setKmsConfDir(directory.toFile()).build();
    kms.start();
  }

  String principal() {
    return TestCluster.USER + "/localhost@" + kdc.getRealm();
  }

  Path keytab() {
    return keytab;
  }

  String javaOption() {
    return "-Djava.security.krb5.conf=" + kdc.getKrb5conf();
  }

  /** What everyone must know to reach the daemons. */
  Map<String, String> siteSettings() {
    Map<String, String> settings = new HashMap<>();
    settings.put("hadoop.security.authentication", "kerberos");
    settings.put(
        "hadoop.security.key.provider.path",
        "kms://http@localhost:" + kms.getKMSUrl().getPort() + "/kms");
    for (String daemon :
        List.of(
            "dfs.namenode.kerberos",
            "dfs.datanode.kerberos",
            "yarn.resourcemanager",
            "yarn.nodemanager",
            "mapreduce.jobhistory")) {
      settings.put(daemon + ".principal", principal());
    }
    return settings;
  }

  void secure(Configuration daemons) {
    siteSettings().forEach(daemons::set);
    for (String key :
        List.of(
            "dfs.namenode.keytab.file",
            "dfs.datanode.keytab.file",
            "dfs.web.authentication.kerberos.keytab",
            "yarn.resourcemanager.keytab",
            "yarn.nodemanager.keytab",
            "mapreduce.jobhistory.keytab")) {
      daemons.set(key, keytab.toString());
    }
    String web = "HTTP/localhost@" + kdc.getRealm();
    daemons.set("dfs.web.authentication.kerberos.principal", web);
    for (String daemon :
        List.of("yarn.resourcemanager", "yarn.nodemanager", "mapreduce.jobhistory")) {
      daemons.set(daemon + ".webapp.spnego-principal", web);
      daemons.set(daemon + ".webapp.spnego-keytab-file", keytab.toString());
    }
    daemons.setBoolean("dfs.block.access.token.enable", true);
    // A secured DataNode otherwise wants a port below 1024, or certificates.
    daemons.setBoolean("ignore.secure.ports.for.testing", true);
  }

  @Override
  public void close() {
    kms.stop();
    kdc.stop();
  }
}
