# Snapshot: a recognizer's templates, and their rows, which are the features that a search compares.
# A call counts itself among its readers while it uses the rows. A snapshot with readers is never changed: the
# writer changes a copy. Removing only marks a template's link, and the next use drops it by copying too. The links,
# and all changes, need the engine's lock.
# During a change, nothing here runs Python code or allocates a container, either of which can switch threads.
# Takes Template from template.pxi, all of match.pxi, Workspace and `require` from lending.pxi,
# and Count from locks.pxi.

cimport cython
from cpython.list cimport PyList_GET_ITEM

from squiggle._kernels.catalog cimport (
    Catalog, Settings, Work, add_prefixes, add_rows, answer, copy_catalog, drop_unfinished, effort_of, open_catalog,
    recognize, release_catalog,
)
from squiggle._kernels.common.affine cimport Point
from squiggle._kernels.common.buffer cimport Buffer, release, reserve
from squiggle._kernels.common.hits cimport Hit, hits_of
from squiggle._kernels.common.lanes cimport CACHE_LINE
from squiggle._kernels.common.table cimport RowHead
from squiggle._kernels.ink.points cimport Ink

cdef enum:
    MAX_TEMPLATES = 100_000
    PREFIXED_AT_ONCE = 256  # templates, or a few milliseconds, between checks for Ctrl-C
    LONG_CALL = 100_000  # nanoseconds; a shorter call keeps the GIL, which a busy thread can take 5 ms to give back
    REMOVED = -1
    UNSHARED = 2 * CACHE_LINE  # bytes: lines are fetched in pairs, or on Apple's processors are twice as long

cdef str TOO_MANY_TEMPLATES = f"the recognizer is at the limit of {MAX_TEMPLATES:,} templates"


cdef struct Link:
    int name  # REMOVED, or the number that all templates of this name share
    int previous  # the template before this one that has its name, or -1


@cython.final
@cython.internal
cdef class Snapshot:
    cdef Count readers
    cdef char[UNSHARED] apart  # every call writes the counts above, and must not evict the rest from other cores
    cdef Catalog catalog
    cdef list templates
    cdef dict latest  # each name's last template, by index
    cdef Buffer links  # Link[len(templates)]
    cdef int removed
    cdef int prefixed  # this many of the first templates have their prefixes

    def __cinit__(self):
        self.templates, self.latest = [], {}

    def __dealloc__(self):
        release(&self.links)
        release_catalog(&self.catalog)

    cdef inline Snapshot hold(self):
        """Begin reading. The caller has the engine's lock, and must call `let_go`."""
        count_up(&self.readers)
        return self

    cdef inline void let_go(self) noexcept:
        count_down(&self.readers)

    cdef inline Template template(self, int index):
        return <Template>PyList_GET_ITEM(self.templates, index)

    cdef inline Link* link(self, int index) noexcept:
        return <Link*>self.links.data + index

    cdef Link next_link(self, str name) except *:
        cdef Link link
        link.previous = self.latest.get(name, -1)
        link.name = self.catalog.names if link.previous < 0 else self.link(link.previous).name
        require(reserve(&self.links, (self.catalog.templates + 1) * sizeof(Link)))
        return link

    cdef int enter(self, Template template, Link link) except -1:
        self.templates.append(template)
        self.link(self.catalog.templates)[0] = link
        self.catalog.templates += 1
        self.catalog.names += link.previous < 0
        self.latest[template.name] = self.catalog.templates - 1
        return 0

    cdef int put(self, Template template, Workspace workspace) except -1:
        if self.catalog.templates == MAX_TEMPLATES:
            raise ValueError(TOO_MANY_TEMPLATES)
        cdef Link link = self.next_link(template.name)
        template.fill(&workspace.ink)
        try:
            require(add_rows(&self.catalog, link.name, &workspace.ink, template.allowed, &workspace.work))
            return self.enter(template, link)
        except MemoryError:
            drop_unfinished(&self.catalog)
            raise

    cdef int add_prefixes(self, Workspace workspace) except -1:
        """Index the prefixes of the next few templates that lack them. A pen compares unfinished ink with prefixes."""
        cdef Template template
        cdef RowHead head
        cdef int index
        for index in range(self.prefixed, min(self.prefixed + PREFIXED_AT_ONCE, self.catalog.templates)):
            template, head = self.template(index), RowHead(index, self.link(index).name)
            template.fill(&workspace.ink)
            require(add_prefixes(&self.catalog, head, &workspace.ink, template.allowed, &workspace.work))
            self.prefixed += 1
        return 0

    cdef int find(self, Template template) except -2:
        """Return the index of this very template, or else of the last one equal to it, or else -1."""
        cdef int index = self.latest.get(template.name, -1), equal = -1
        while index >= 0:
            if self.link(index).name != REMOVED:
                if self.template(index) is template:
                    return index
                if equal < 0 and template.equals(self.template(index)):
                    equal = index
            index = self.link(index).previous
        return equal

    cdef bint mark(self, int index) noexcept:
        if index < 0 or self.link(index).name == REMOVED:
            return False
        self.link(index).name = REMOVED
        self.removed += 1
        return True

    cdef bint mark_all(self, str name) except -1:
        cdef int index = self.latest.get(name, -1)
        cdef bint found = False
        while index >= 0:
            found |= self.mark(index)
            index = self.link(index).previous
        return found

    cdef int copy_to(self, Snapshot copy) except -1:
        """Fill an empty snapshot with all that has not been removed."""
        cdef Buffer maps = Buffer(NULL, 0, 0)
        cdef int count = self.catalog.templates, index
        cdef Link link
        open_catalog(&copy.catalog, &self.catalog.settings)
        require(reserve(&maps, 2 * count * sizeof(int)))
        cdef int* new_template = <int*>maps.data
        cdef int* new_name = new_template + count
        try:
            for index in range(count):
                new_template[index] = REMOVED
                if self.link(index).name != REMOVED:
                    link = copy.next_link(self.template(index).name)
                    new_template[index], new_name[index] = copy.catalog.templates, link.name
                    copy.enter(self.template(index), link)
                    copy.prefixed += index < self.prefixed
            require(copy_catalog(&copy.catalog, &self.catalog, new_template, new_name))
        finally:
            release(&maps)
        return 0

    cdef int search(self, const Ink* ink, bint predicting, int wanted, Work* work) except -1:
        """Search, as one of the readers, and leave the hits in `work`. `ink` is NULL if `work` describes it."""
        cdef bint done
        if effort_of(&self.catalog, ink, predicting, wanted) < LONG_CALL:
            return require(answer(&self.catalog, ink, predicting, wanted, work))
        with nogil:
            done = answer(&self.catalog, ink, predicting, wanted, work)
        return require(done)

    cdef inline Match match(self, const Hit* hit, Point origin):
        return make_match(self.template(hit.template), hit, origin, self.catalog.settings.pixel)

    cdef inline object best_match(self, const Ink* ink, Work* work):
        """Recognize the ink, as one of the readers."""
        cdef bint done
        if effort_of(&self.catalog, ink, False, 1) < LONG_CALL:
            done = recognize(&self.catalog, ink, work)
        else:
            with nogil:
                done = recognize(&self.catalog, ink, work)
        require(done)
        if work.deferred:
            return defer_match(self.templates, &work.query, ink)
        return self.match(hits_of(&work.hits), ink.origin) if work.hits.count else None

    cdef list matches(self, const Work* work, Point origin):
        cdef int i
        return [self.match(hits_of(&work.hits) + i, origin) for i in range(work.hits.count)]


cdef Snapshot empty_snapshot(const Settings* settings):
    cdef Snapshot snapshot = Snapshot.__new__(Snapshot)
    open_catalog(&snapshot.catalog, settings)
    return snapshot
