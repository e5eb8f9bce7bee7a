# Templates' rows, stored for scanning. A row has `width` floats, kept column-wise in blocks of BLOCK rows so that
# a vector holds one column of several rows, and a record that starts with a RowHead.
# Rows are in the order of their templates. The spare rows of the last block hold finite values.

from libc.string cimport memcpy, memmove, memset

from .buffer cimport Buffer, release, reserve
from .lanes cimport CACHE_LINE, MAX_LANES

cdef enum:
    BLOCK = MAX_LANES
    FAR_ROWS = 256  # in a larger table, each step of a bisection waits for memory


cdef struct RowHead:
    int template, name  # indexes into the catalog


cdef struct Table:
    Buffer columns, records
    int rows, width
    size_t record_size


cdef inline RowHead* head_of(const Table* table, int row) noexcept nogil:
    return <RowHead*>(table.records.data + row * table.record_size)


cdef inline size_t padding_of(const Table* table) noexcept nogil:
    """Before the columns, so that no vector straddles two cache lines."""
    return (CACHE_LINE - <size_t>table.columns.data % CACHE_LINE) % CACHE_LINE


cdef inline float* columns_of(const Table* table, int row) noexcept nogil:
    """Return the row's first column; each next one is BLOCK floats on."""
    return <float*>(table.columns.data + padding_of(table)) + <size_t>(row // BLOCK) * BLOCK * table.width + row % BLOCK


cdef inline void bracket_row(const Table* table, int template, int* first, int* count) noexcept nogil:
    """Find a few rows that hold the template's first, by widening steps from where even numbering would put it."""
    cdef int last = table.rows - 1, step = 1
    cdef int high = <int>(<long long>template * last // max(head_of(table, last).template, 1)), low = high - 1
    while high < last and head_of(table, high).template < template:
        low, high, step = high, min(high + step, last), 2 * step
    while low >= 0 and head_of(table, low).template >= template:
        low, high, step = max(low - step, -1), low, 2 * step
    first[0], count[0] = low + 1, high - low


cdef inline int row_number(const Table* table, int template) noexcept nogil:
    """Return the number of the template's first row. It must have one here."""
    cdef int first = 0, left = table.rows, half
    if left > FAR_ROWS:
        bracket_row(table, template, &first, &left)
    while left > 1:  # with no branch on the rows, which could not be predicted
        half = left // 2
        first += half & -<int>(head_of(table, first + half - 1).template < template)
        left -= half
    return first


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
        columns[i * BLOCK] = values[i * stride]
    table.rows += 1
    return head_of(table, row)


cdef inline RowHead* append_head(Table* table, RowHead head) noexcept nogil:
    """Add a row to a table without columns, and return its record to complete, or NULL if memory ran out."""
    cdef RowHead* record = append_row(table, NULL, 0)
    if record != NULL:
        record[0] = head
    return record


cdef inline bint copy_rows(
    Table* target, const Table* source, const int* new_template, const int* new_name, int per_template
) noexcept nogil:
    """Append the rows whose template has a new index of 0 or more. Both maps are by old template index.

    Each template has `per_template` numbers in a row for its rows' heads.
    """
    cdef RowHead* head
    cdef int row, old
    for row in range(source.rows):
        old = head_of(source, row).template // per_template
        if new_template[old] >= 0:
            head = append_row(target, columns_of(source, row), BLOCK)
            if head == NULL:
                return False
            memcpy(head, head_of(source, row), source.record_size)
            head.template, head.name = head.template + (new_template[old] - old) * per_template, new_name[old]
    return True


cdef inline void drop_rows_from(Table* table, int template) noexcept nogil:
    while table.rows and head_of(table, table.rows - 1).template >= template:
        table.rows -= 1


cdef inline void release_table(Table* table) noexcept nogil:
    release(&table.columns)
    release(&table.records)
    table.rows = 0
