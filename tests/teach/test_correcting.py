"""Teaching by correction, as docs/recipes.md has it."""

from bench.data import read_rows
from bench.teaching import by_writer, correction_row
from bench.timing import trained


def test_teaching_its_mistakes_mends_many_of_them(shared):
    first, *writers = by_writer(read_rows(shared / "data/laviola.jsonl.gz"))
    recognizers = (trained(row for row in first if row.rep == 0) for _ in writers)
    _, _, untaught, *_, last_round, _ = correction_row("laviola", recognizers, writers)
    assert 100 - last_round < 0.6 * (100 - untaught)
