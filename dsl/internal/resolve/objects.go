package resolve

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mcperf/dsl/internal/demand"
	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
	"mcperf/dsl/internal/names"
	"mcperf/dsl/internal/syntax"
	"mcperf/dsl/internal/unit"
	"mcperf/dsl/scenario"
)

// nameObject returns the number of an object that a statement names, or LeftOut.
func (w *workload) nameObject(name syntax.Name) int32 {
	if !w.newName(name) {
		return demand.LeftOut
	}
	object, err := w.objects.Number([]byte(name.Text))
	if err != nil {
		w.Problems.Add(name.Span, err)
		return demand.LeftOut
	}
	if _, named := w.namedAt[object]; !named {
		w.namedAt[object] = name.Span
	}
	return object
}

func (w *workload) declareObjects(form *syntax.Object) {
	var size float64
	if form.Size != nil {
		size = cmp.Or(w.size(*form.Size), 1) // a mistake is reported once, not again as a missing size
	}
	for _, name := range form.Names {
		object := w.nameObject(name)
		if earlier, sized := w.sizes[object]; size == 0 || object == demand.LeftOut {
			continue
		} else if sized && earlier.bytes != size {
			w.conflict(form.Size.Span, "the size of "+diag.Quote(name.Text), earlier.at)
		}
		w.sizes[object] = declaredSize{size, form.Size.Span}
	}
}

// warnIfMisspelt doubts a new object whose name is nearly a declared one's, but
// not one of a numbered series.
func (w *workload) warnIfMisspelt(name syntax.Name, object int32, declared int) {
	const mostCompared = 1000
	if int(object) < declared || declared > mostCompared || w.namedAt[object] != name.Span || len(name.Text) < 4 {
		return
	}
	nearest, ok := diag.Nearest(name.Text, names.Of(w.objects.List[:declared]))
	if ok && !strings.ContainsAny(name.Text+nearest, "0123456789") {
		w.Problems.Warnf(name.Span, "%s is not declared, so it is a new object", diag.Quote(name.Text)).Hintf("did you mean %s?", diag.Quote(nearest))
	}
}

func (w *workload) keep(form *syntax.Keep, at diag.Span) {
	switch {
	case form.Top != nil && w.top == 0:
		w.top = int(min(positive(w.resolver, *form.Top, unit.Whole), limit.Objects))
	case form.Sample != nil && w.objects.Sample == 0:
		percent := positive(w.resolver, *form.Sample, unit.Percent)
		if w.objects.Sample = percent / 100; percent < 100 {
			w.Scenario.Subsets = append(w.Scenario.Subsets, fmt.Sprintf("a sample of %g%% of the objects, chosen by a hash of their names", percent))
		}
	default:
		w.Problems.Errorf(at, "there is already such a keep statement").Hintf("keep one of the two")
	}
}

// settleObjects decides which objects stay, and gives the scenario its demand.
func (w *workload) settleObjects(at diag.Span) {
	s := w.Scenario
	var reads []int64
	var accessed []bool
	if w.top > 0 || w.listed < len(w.objects.List) {
		reads, accessed = w.cells.Reads(len(w.objects.List))
	}
	kept := make([]int32, 0, len(w.objects.List))
	for k := range w.objects.List {
		if k < w.listed || accessed[k] || s.Intervals == 0 {
			kept = append(kept, int32(k))
		}
	}
	kept = w.keepTop(kept, reads)
	renumbered := slices.Repeat([]int32{demand.LeftOut}, len(w.objects.List))
	for number, k := range kept {
		renumbered[k] = int32(number)
		object := &w.objects.List[k]
		object.Size = cmp.Or(w.sizes[k].bytes, object.Size, w.defaultSize)
	}
	if !w.objectsUnsure {
		w.checkSizes(kept)
	}
	s.Objects = w.objects.Take(kept)
	w.firsts = w.firsts.Take(kept)
	s.Demand = w.cells.Sorted(renumbered)
	s.Requests = slices.DeleteFunc(w.timeline.Requests, func(r scenario.Request) bool { return renumbered[r.Object] == demand.LeftOut })
	for i := range s.Requests {
		s.Requests[i].Object = renumbered[s.Requests[i].Object]
	}
	if w.objectsUnsure {
		return
	}
	if len(s.Objects) == 0 && w.objects.Sample > 0 {
		w.Problems.Errorf(at, "the sample holds no object").Hintf("keep a larger one")
	} else if len(s.Objects) == 0 && s.Intervals > 0 {
		w.missing(at, "the workload has no demand", "add some with read, counts, trace or generate, as in: read paris video 50 per interval")
	}
}

// keepTop returns the most read objects, in their order. Ties go by name.
func (w *workload) keepTop(objects []int32, reads []int64) []int32 {
	if w.top == 0 || len(objects) <= w.top {
		return objects
	}
	slices.SortFunc(objects, func(a, b int32) int {
		return cmp.Or(cmp.Compare(reads[b], reads[a]), cmp.Compare(w.objects.List[a].Name, w.objects.List[b].Name))
	})
	var all, top int64
	for rank, k := range objects {
		if all += reads[k]; rank < w.top {
			top = all
		}
	}
	w.Scenario.Subsets = append(w.Scenario.Subsets, fmt.Sprintf("the %s most read of %s, with %.1f%% of their reads",
		diag.Grouped(w.top), diag.Count(len(objects), "object"), 100*float64(top)/float64(max(all, 1))))
	slices.Sort(objects[:w.top])
	return objects[:w.top]
}

// needsSizes returns the first price or disk that has a size unit, or "".
func (r *resolver) needsSizes() (what string, at scenario.Pos) {
	p := r.Scenario.Prices
	for _, price := range []scenario.Price{p.Storage, p.Create, p.Update, p.Transfer} {
		if price.PerGB {
			return "price", price.Pos
		}
	}
	for _, node := range r.Scenario.Nodes {
		if node.Disk.Unit == scenario.DiskBytes {
			return "disk", node.Disk.Pos
		}
	}
	return "", at
}

// checkSizes objects to missing sizes if a price or a disk needs them. Real logs have
// some objects with none, so there it is a warning unless all lack one.
func (w *workload) checkSizes(objects []int32) {
	what, pos := w.needsSizes()
	if what == "" || w.mentioned["size"] {
		return
	}
	var fromData []int32
	unsized := 0
	for _, k := range objects {
		object := w.objects.List[k]
		if object.Size > 0 {
			continue
		}
		unsized++
		if at, named := w.namedAt[k]; named {
			w.Problems.Errorf(at, "%s has no size, which the %s at %s needs", diag.Quote(object.Name), what, pos).
				Hintf("declare it, as in: object %s size 2MB", syntax.NameToken(object.Name).Text)
		} else {
			fromData = append(fromData, k)
		}
	}
	if fromData == nil {
		return
	}
	p := w.Problems.Errorf(diag.Span{Pos: pos}, "this %s needs sizes, but no object has one", what).
		Hintf("give the data a size column, or add to the workload: default size 10kB")
	if unsized < len(objects) {
		p.Warning = true
		p.Message = fmt.Sprintf("%s %s with no size, such as %s",
			map[string]string{"price": "this price is 0 for", "disk": "no room on this disk is taken by"}[what],
			diag.Count(len(fromData), "object"), diag.Quote(w.objects.List[fromData[0]].Name))
		p.Hintf("to give them one, add to the workload: default size 10kB")
	}
}

// object finds an object of the settled workload.
func (r *resolver) object(name syntax.Name) (int, bool) {
	objects := r.Scenario.Objects
	k, ok := r.objectIndex.Find(objects, []byte(name.Key()))
	if !ok && r.failures() <= limit.Problems {
		p := r.unknown("object", name, r.objectIndex.Candidates(objects), r.objectsUnsure)
		if p != nil && len(r.Scenario.Subsets) > 0 {
			p.Hintf("check its spelling, and that the keep statement does not leave it out")
		}
	}
	return int(k), ok
}

func (w *workload) initial(form *syntax.Initial) {
	s := w.Scenario
	node, nodeKnown := w.node(form.Node)
	for _, object := range w.selected(form.Objects) {
		switch replica := (scenario.Replica{Node: node, Object: object}); {
		case !nodeKnown || w.placed[replica]:
		case s.Nodes[node].Role == scenario.Server:
			s.Initial, w.placed[replica] = append(s.Initial, replica), true
		case s.Nodes[node].Role == scenario.Origin:
			w.Problems.Warnf(form.Node.Span, "%s is an origin, so it holds every object anyway", diag.Quote(form.Node.Text)).Hintf("remove the statement")
		default:
			w.Problems.Errorf(form.Node.Span, "%s is not a server, so it cannot hold a copy", diag.Quote(form.Node.Text)).Hintf("name a server")
		}
	}
}
