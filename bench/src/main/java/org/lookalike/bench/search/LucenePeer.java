package org.lookalike.bench.search;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.QueryBuilder;

/**
 * Lucene doing the same work, set up for speed: a thread for each core, a large buffer, and no
 * positions, merges or compound files.
 *
 * <pre>
 * index  apart|joined ARTICLES INDEX
 * search apart|joined INDEX QUERIES COUNT
 * </pre>
 */
public final class LucenePeer {
  private static final String JOINED = "text";
  private static final int BUFFER_MEGABYTES = 256;

  private final Analyzer analyzer = new EnglishAnalyzer();
  private final FieldType type = new FieldType();
  private final boolean joined;

  private LucenePeer(boolean joined) {
    this.joined = joined;
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
    type.freeze();
  }

  public static void main(String[] args)
      throws IOException, InterruptedException, ExecutionException {
    LucenePeer peer = new LucenePeer(args[1].equals("joined"));
    if (args[0].equals("index")) {
      peer.index(Path.of(args[2]), Path.of(args[3]));
    } else {
      System.out.print(peer.search(Path.of(args[2]), Path.of(args[3]), Integer.parseInt(args[4])));
    }
  }

  private void index(Path articles, Path index)
      throws IOException, InterruptedException, ExecutionException {
    IndexWriterConfig config = new IndexWriterConfig(analyzer);
    config.setOpenMode(IndexWriterConfig.OpenMode.CREATE).setRAMBufferSizeMB(BUFFER_MEGABYTES);
    config.setUseCompoundFile(false).setMergePolicy(NoMergePolicy.INSTANCE);
    int cores = Runtime.getRuntime().availableProcessors();
    ExecutorService threads = Executors.newFixedThreadPool(cores);
    try (FSDirectory directory = FSDirectory.open(index);
        IndexWriter writer = new IndexWriter(directory, config)) {
      List<Future<?>> tasks = new ArrayList<>();
      for (Path file : Articles.files(articles)) {
        tasks.add(
            threads.submit(
                () -> {
                  Articles.read(file, false, article -> writer.addDocument(document(article)));
                  return null;
                }));
      }
      // Closing alone would write the last segments on one thread.
      for (int core = 0; core < cores; core++) {
        tasks.add(threads.submit(writer::flushNextBuffer));
      }
      for (Future<?> task : tasks) {
        task.get();
      }
    } finally {
      threads.shutdown();
    }
  }

  private Document document(Map<String, String> article) {
    Document document = new Document();
    for (String name : List.of(".I", ".U", ".T")) {
      document.add(new StoredField("stored" + name, article.getOrDefault(name, "")));
    }
    for (String name : Articles.INDEXED) {
      document.add(new Field(joined ? JOINED : name, article.getOrDefault(name, ""), type));
    }
    return document;
  }

  /** A TREC run by BM25, Lucene's default, for lines of an id, a tab and a text. */
  private String search(Path index, Path queries, int count) throws IOException {
    StringBuilder run = new StringBuilder();
    try (FSDirectory directory = FSDirectory.open(index);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      StoredFields stored = searcher.storedFields();
      for (String line : Files.readAllLines(queries)) {
        String[] columns = line.split("\t", 2);
        int rank = 0;
        for (ScoreDoc hit : searcher.search(query(columns[1]), count).scoreDocs) {
          run.append(columns[0]).append(" Q0 ").append(stored.document(hit.doc).get("stored.U"));
          run.append(' ').append(++rank).append(' ').append(hit.score).append(" lucene\n");
        }
      }
    }
    return run.toString();
  }

  private Query query(String text) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    for (String field : joined ? List.of(JOINED) : Articles.INDEXED) {
      Query inField = new QueryBuilder(analyzer).createBooleanQuery(field, text);
      if (inField != null) {
        any.add(inField, BooleanClause.Occur.SHOULD);
      }
    }
    return any.build();
  }
}
