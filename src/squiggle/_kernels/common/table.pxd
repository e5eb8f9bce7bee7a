# Templates' rows, stored for scanning. A row has `width` floats, kept column-wise in blocks of BLOCK rows so that
# a vector holds one column of several rows, and a record that starts with a RowHead.
# A column may hold a pair of shorts in place of a float.
# Rows are in the order of their templates. The spare rows of the last block hold finite values.

from libc.string cimport memcpy, memmove, memset

from .buffer cimport Buffer, release, reserve
from .lanes cimport CACHE_LINE, MAX_LANES

cdef enum:
    BLOCK = MAX_LANES


cdef struct RowHead:
    int template, name  # indexes into the catalog


cdef struct Table:
    Buffer columns, records
    int rows, width
    size_t record_size
    bint keeps_firsts  # whether a template's rows can be looked up
    Buffer firsts  # int: if they can, the first row of each template that has any


cdef inline RowHead* head_of(const Table* table, int row) noexcept nogil:
    return <RowHead*>(table.records.data + row * table.record_size)


cdef inline size_t padding_of(const Table* table) noexcept nogil:
    """Return the bytes to skip before the columns, so that no vector straddles two cache lines."""
    return (CACHE_LINE - <size_t>table.columns.data % CACHE_LINE) % CACHE_LINE


cdef inline float* columns_of(const Table* table, int row) noexcept nogil:
    """Return the row's first column; each next one is BLOCK floats on."""
    return <float*>(table.columns.data + padding_of(table)) + <size_t>(row // BLOCK) * BLOCK * table.width + row % BLOCK


cdef inline int row_number(const Table* table, int template) noexcept nogil:
    """Return the number of the template's first row. It must have a row here, and `keeps_firsts` must be set."""
    return (<const int*>table.firsts.data)[template]


cdef inline RowHead* first_row_of(const Table* table, int template) noexcept nogil:
    return head_of(table, row_number(table, template))


cdef inline RowHead* append_row(Table* table, const float* values, int stride) noexcept nogil:
    """Add a row with these columns and return its record to fill in, or NULL if memory ran out."""
    cdef int row = table.rows, i
    cdef size_t block_size = BLOCK * table.width * sizeof(float)
    cdef size_t padding = padding_of(table), filled = (row + BLOCK - 1) // BLOCK * block_size
    if not (
        reserve(&table.records, (row + 1) * table.record_size)
        and reserve(&table.columns, (row // BLOCK + 1) * block_size + CACHE_LINE)
    ):
        return NULL
    if padding != padding_of(table):
        memmove(table.columns.data + padding_of(table), table.columns.data + padding, filled)
    cdef float* columns = columns_of(table, row)
    if row % BLOCK == 0:
        memset(columns, 0, block_size)
    for i in range(table.width):
        memcpy(columns + i * BLOCK, values + i * stride, sizeof(float))
    table.rows += 1
    return head_of(table, row)


cdef inline bint set_last_head(Table* table, RowHead head) noexcept nogil:
    """Record the template and name of the last row. False means that memory ran out."""
    cdef int row = table.rows - 1
    head_of(table, row)[0] = head
    if not table.keeps_firsts or (row and head_of(table, row - 1).template == head.template):
        return True
    if not reserve(&table.firsts, (head.template + 1) * sizeof(int)):
        return False
    (<int*>table.firsts.data)[head.template] = row
    return True


cdef inline RowHead* append_head(Table* table, RowHead head) noexcept nogil:
    """Add a row to a table without columns, and return its record to complete, or NULL if memory ran out."""
    cdef RowHead* record = append_row(table, NULL, 0)
    return record if record != NULL and set_last_head(table, head) else NULL


cdef inline bint copy_rows(
    Table* target, const Table* source, const int* new_template, const int* new_name, int per_template
) noexcept nogil:
    """Append the rows whose template has a new index of 0 or more. Both maps are by old template index.

    Each template has `per_template` numbers in a row for its rows' heads.
    """
    cdef RowHead* head
    cdef RowHead moved
    cdef int row, old
    for row in range(source.rows):
        old = head_of(source, row).template // per_template
        if new_template[old] >= 0:
            head = append_row(target, columns_of(source, row), BLOCK)
            if head == NULL:
                return False
            memcpy(head, head_of(source, row), source.record_size)
            moved = RowHead(head.template + (new_template[old] - old) * per_template, new_name[old])
            if not set_last_head(target, moved):
                return False
    return True


cdef inline void drop_rows_from(Table* table, int template) noexcept nogil:
    while table.rows and head_of(table, table.rows - 1).template >= template:
        table.rows -= 1


cdef inline void release_table(Table* table) noexcept nogil:
    release(&table.columns)
    release(&table.records)
    release(&table.firsts)
    table.rows = 0
