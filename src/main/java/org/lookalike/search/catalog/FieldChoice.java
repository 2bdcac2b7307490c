package org.lookalike.search.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.input.Role;
import org.lookalike.input.Row;

/** The fields that the user named. Null, or no fields, means: choose them from the catalogue. */
public record FieldChoice(
    @Nullable String id, List<String> fields, @Nullable String title, @Nullable String docno) {
  /** How many fields an index takes. */
  public static final int MOST_FIELDS = 64;

  boolean isHeader(Row row) {
    List<String> cells = row.cells();
    boolean hasId = id != null ? find(cells, id) != null : !idCandidates(cells).isEmpty();
    // A header without the id still gets a message that lists its columns.
    return hasId || Role.namesIn(row) > 1;
  }

  /** Fills in what was not named, from the catalogue's first file that has documents. */
  Schema complete(String name, CatalogFile file) {
    List<String> present = file.form().columns();
    if (find(present, Schema.OHSUMED.id()) != null) {
      boolean hasDocno = file.kind() == CatalogFile.Kind.TAGGED || find(present, ".U") != null;
      String chosenId = Objects.requireNonNullElse(id, Schema.OHSUMED.id());
      return new Schema(
          chosenId,
          fields.isEmpty() ? Schema.OHSUMED.fields() : fields,
          Objects.requireNonNullElse(title, Schema.OHSUMED.title()),
          Objects.requireNonNullElse(docno, hasDocno ? Schema.OHSUMED.docno() : chosenId));
    }
    String has = name + " has the fields " + Words.quoteAll(present) + ". ";
    List<String> ids = id != null ? List.of(id) : idCandidates(present);
    if (ids.size() != 1) {
      throw new LookalikeException(has + "Say which is the id with --id-field.");
    }
    String chosenId = ids.get(0);
    List<String> indexed = fields;
    if (indexed.isEmpty()) {
      indexed =
          present.stream()
              .filter(cell -> !cell.isEmpty() && find(ids, cell) == null)
              .distinct()
              .toList();
      // JSON objects have no fixed fields, and no order that --weights could follow.
      if (file.kind() != CatalogFile.Kind.TABLE
          || indexed.isEmpty()
          || indexed.size() > MOST_FIELDS) {
        throw new LookalikeException(
            has + "Say which to index with --fields, such as --fields a,b.");
      }
    }
    List<String> titles = inRole(Role.NAME, present);
    String usualTitle = titles.isEmpty() ? indexed.get(0) : titles.get(0);
    return new Schema(
        chosenId,
        indexed,
        Objects.requireNonNullElse(title, usualTitle),
        Objects.requireNonNullElse(docno, chosenId));
  }

  /** The names that must be in the catalogue: the id's, and those that were typed. */
  public List<String> required(Schema schema) {
    List<String> names = new ArrayList<>(fields);
    Stream.of(schema.id(), title, docno).filter(Objects::nonNull).forEach(names::add);
    return names;
  }

  /** A column called "site" outranks one called "id", which outranks one such as "url". */
  private static List<String> idCandidates(List<String> names) {
    List<String> sites = inRole(Role.SITE, names);
    String plain = find(names, "id") != null ? find(names, "id") : find(names, Schema.OHSUMED.id());
    if (plain != null && (sites.isEmpty() || !Schema.fold(sites.get(0)).startsWith("site"))) {
      return List.of(plain);
    }
    List<String> endingInId = sites.stream().filter(n -> Schema.fold(n).endsWith("id")).toList();
    return endingInId.isEmpty() ? sites : endingInId;
  }

  private static List<String> inRole(Role role, List<String> names) {
    return role.columnsIn(Row.of(names)).stream().map(names::get).toList();
  }

  /** The name as the list spells it, or null. */
  static @Nullable String find(List<String> names, String wanted) {
    for (String name : names) {
      if (Schema.fold(name).equals(Schema.fold(wanted))) {
        return name;
      }
    }
    return null;
  }
}
