# Engine: the compiled base of Recognizer. The calls that must be fast are here, with no Python frame before them.
# Takes Snapshot from snapshot.pxi, Template from template.pxi, Pen from pen.pxi, `read_ink` from glyph.pxi, `kind_of`
# and `explain_steps` from explain.pxi, and all of arguments.pxi, shards.pxi, locks.pxi and lending.pxi.

cimport cython
from cpython.exc cimport PyErr_CheckSignals

from squiggle._kernels.catalog cimport Settings, Work
from squiggle._kernels.triangle.ntm cimport MAX_MILESTONES, MIN_MILESTONES
from squiggle._kernels.triangle.regularize cimport regularize
from squiggle._kernels.triangle.search cimport take_ntm

cdef enum:
    MAX_TRIANGLES = MAX_MILESTONES * (MAX_MILESTONES - 1) * (MAX_MILESTONES - 2) // 6


cdef inline object answer_from(Snapshot snapshot, glyph, int wanted, bint as_list, Workspace workspace):
    """Search the snapshot for the glyph. The caller must be one of the snapshot's readers."""
    read_ink(glyph, &workspace.ink, snapshot.catalog.settings.pixel)
    if not as_list:
        return snapshot.best_match(&workspace.ink, &workspace.work)
    snapshot.search(&workspace.ink, False, wanted, &workspace.work)
    return snapshot.matches(&workspace.work, workspace.ink.origin)


@cython.auto_pickle(False)
cdef class Engine:
    cdef Snapshot snapshot
    cdef Lock lock  # guards `snapshot`; only a call that is among that snapshot's readers may use it unlocked
    cdef Shard[SHARDS] shards

    def __dealloc__(self):
        drop_readers(self.shards)

    def __cinit__(self):
        cdef Settings settings = Settings(elastic=True, pixel=1, min_score=0, min_size=0, milestones=16, triangles=8)
        self.snapshot = empty_snapshot(&settings)

    def __init__(self, *, method, pixel, min_score, milestones, triangles, min_size=0.0):
        cdef Settings settings
        if not isinstance(method, str) or method not in ("elastic", "triangle"):
            raise ValueError(f"method must be 'elastic' or 'triangle', not {method!r}")
        settings.elastic = method == "elastic"
        settings.pixel = checked_pixel(pixel)
        settings.min_score, settings.min_size = checked_score(min_score), checked_size(min_size)
        settings.milestones = checked_count("milestones", milestones, MIN_MILESTONES, MAX_MILESTONES + 1)
        if settings.milestones > MAX_MILESTONES:
            raise ValueError(f"milestones must be from {MIN_MILESTONES} to {MAX_MILESTONES}, not {milestones}")
        settings.triangles = checked_count("triangles", triangles, 1, MAX_TRIANGLES)
        cdef Snapshot snapshot = empty_snapshot(&settings)
        take_lock(&self.lock)
        drop_readers(self.shards)
        self.snapshot = snapshot
        drop_lock(&self.lock)

    cdef Snapshot copied(self):
        cdef Snapshot copy = Snapshot.__new__(Snapshot)
        self.snapshot.copy_to(copy)
        self.snapshot = copy
        return copy

    cdef inline Snapshot current(self):
        """Return a snapshot without the removed templates. The caller has the lock."""
        return self.copied() if self.snapshot.removed else self.snapshot

    cdef inline Snapshot writable(self):
        """Return a snapshot that nobody is reading. The caller has the lock."""
        drop_readers(self.shards)
        return self.copied() if self.snapshot.removed or count_of(&self.snapshot.readers) else self.snapshot

    cdef inline Snapshot held(self):
        """Return the templates as they stand, which last until the caller lets go of them."""
        take_lock(&self.lock)
        try:
            return self.current().hold()
        finally:
            drop_lock(&self.lock)

    cdef inline Snapshot held_with_prefixes(self, Workspace workspace):
        while True:
            take_lock(&self.lock)
            try:
                if self.current().prefixed < self.snapshot.catalog.templates:
                    self.writable().add_prefixes(workspace)
                if self.snapshot.prefixed == self.snapshot.catalog.templates:
                    return self.snapshot.hold()
            finally:
                drop_lock(&self.lock)
            PyErr_CheckSignals()

    cdef inline Settings copy_settings(self) noexcept:
        take_lock(&self.lock)
        cdef Settings settings = self.snapshot.catalog.settings
        drop_lock(&self.lock)
        return settings

    cdef inline Reader shard_reader(self, Shard* shard):
        cdef Reader reader = use_reader(shard)
        if reader is not None:
            return reader
        take_lock(&self.lock)
        try:
            give_reader(shard, self.current())
            return use_reader(shard)
        finally:
            drop_lock(&self.lock)

    cdef object answer(self, glyph, int wanted, bint as_list):
        cdef Workspace workspace = borrow_workspace()
        cdef Snapshot snapshot
        cdef Reader reader
        if FREE_THREADED:
            reader = self.shard_reader(&self.shards[workspace.number % SHARDS])
            try:
                found = answer_from(reader.snapshot, glyph, wanted, as_list, workspace)
            finally:
                count_down(&reader.calls)
        else:
            snapshot = self.held()
            try:
                found = answer_from(snapshot, glyph, wanted, as_list, workspace)
            finally:
                snapshot.let_go()
        return_workspace(workspace)
        return found

    def recognize(self, glyph):
        """Return the best `Match` for a glyph, or None if no template fits with a score of at least `min_score`.

        A glyph is one stroke or a list of strokes. A stroke is a sequence of (x, y) points or an (n, 2) array.
        """
        return self.answer(glyph, 1, False)

    def rank(self, glyph, k=5):
        """Return a list of the best matches for a glyph, best first, with one `Match` for each of up to `k` names.

        Matches that score under `min_score` are left out. The first match is the one that `recognize` returns.
        """
        return self.answer(glyph, checked_count("k", k, 0, MAX_TEMPLATES), True)

    def kind(self, glyph):
        """Classify a glyph as the paper does, without using the templates. Return "tap", "line" or "shape"."""
        cdef Workspace workspace = borrow_workspace()
        cdef Settings settings = self.copy_settings()
        cdef Work* work = &workspace.work
        read_ink(glyph, &workspace.ink, settings.pixel)
        require(regularize(&work.path, &workspace.ink) and take_ntm(&work.analysis, &work.path, settings.milestones))
        kind = kind_of(work, &workspace.ink, settings.min_size)
        return_workspace(workspace)
        return kind

    def add_template(self, Template template not None):
        """Add an existing `Template`, and return it."""
        cdef Workspace workspace = borrow_workspace()
        take_lock(&self.lock)
        try:
            self.writable().put(template, workspace)
        finally:
            drop_lock(&self.lock)
        return_workspace(workspace)
        return template

    def remove(self, name_or_template):
        """Remove one `Template`, or every template with the given name. Raise KeyError if there is none."""
        cdef bint found
        cdef str name = None
        if isinstance(name_or_template, str):
            name = str.__str__(name_or_template)
        elif not isinstance(name_or_template, Template):
            raise TypeError(f"remove takes a name or a Template, not {type(name_or_template).__name__}")
        take_lock(&self.lock)
        try:
            drop_readers(self.shards)
            if name is None:
                found = self.snapshot.mark(self.snapshot.find(name_or_template))
            else:
                found = self.snapshot.mark_all(name)
        finally:
            drop_lock(&self.lock)
        if not found:
            raise KeyError(name_or_template)

    def pen(self):
        """Return a new `Pen`, which recognizes a glyph while it is being drawn."""
        return Pen(self)

    def _explain(self, glyph):
        return explain_steps(glyph, self.templates, self.copy_settings())

    def __len__(self):
        take_lock(&self.lock)
        cdef int count = self.snapshot.catalog.templates - self.snapshot.removed
        drop_lock(&self.lock)
        return count

    @property
    def templates(self):
        """A new list of the templates, in the order in which they were added."""
        cdef Snapshot snapshot = self.held()
        try:
            return list(snapshot.templates)
        finally:
            snapshot.let_go()

    @property
    def method(self):
        """The matching method: "elastic" or "triangle"."""
        return "elastic" if self.copy_settings().elastic else "triangle"

    @property
    def pixel(self):
        """The size of one screen pixel in the ink's units."""
        return self.copy_settings().pixel

    @property
    def min_score(self):
        """The score, from 0 to 1, below which matches are dropped."""
        return self.copy_settings().min_score

    @property
    def min_size(self):
        """The bounding-box diagonal, in pixels, below which a glyph counts as a tap."""
        return self.copy_settings().min_size

    @property
    def milestones(self):
        """The number of evenly spaced points that the triangle method samples from a glyph."""
        return self.copy_settings().milestones

    @property
    def triangles(self):
        """The number of large triangles that the triangle method tries to align each template by."""
        return self.copy_settings().triangles
