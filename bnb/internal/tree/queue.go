package tree

import (
	"cmp"
	"container/heap"
	"math"

	"tidelight/bnb/internal/domain"
	"tidelight/bnb/internal/relax"
)

// node is a subproblem: its parent's, with one more branch.
type node struct {
	parent  *node
	id      int64 // given when it is closed
	depth   int32
	branch  domain.Bound
	fixings []domain.Bound // deduced here for the whole subtree

	bound    float64
	estimate float64 // of the best solution below it
	// The parent's relaxation, and how far the branch moves its variable from there.
	parentValue, distance float64
	start                 *relax.WarmStart

	place [2]int32 // in each heap of the queue, plus one
}

func (n *node) isOpen() bool { return n.place[0] > 0 }

// bytes estimates the memory that an open node keeps alive. A binary tree has
// as many inner nodes as leaves, so it answers for its parent too.
func (n *node) bytes() int64 {
	const nodeSize = 128
	size := int64(2*nodeSize + 16*cap(n.parent.fixings))
	if n.start != nil {
		size += n.start.Bytes()
	}
	return size
}

// queue holds the open nodes in two orders.
type queue struct {
	byBound, byEstimate nodeHeap
	bytes               int64
	highest             float64 // no open node's bound is above it
}

func newQueue() queue {
	return queue{byEstimate: nodeHeap{slot: 1}, highest: math.Inf(-1)}
}

func (q *queue) len() int         { return len(q.byBound.nodes) }
func (q *queue) best() *node      { return q.byBound.nodes[0] }
func (q *queue) likeliest() *node { return q.byEstimate.nodes[0] }

func (q *queue) push(n *node) {
	heap.Push(&q.byBound, n)
	heap.Push(&q.byEstimate, n)
	q.bytes += n.bytes()
	q.highest = max(q.highest, n.bound)
}

func (q *queue) remove(n *node) {
	heap.Remove(&q.byBound, int(n.place[0]-1))
	heap.Remove(&q.byEstimate, int(n.place[1]-1))
	q.bytes -= n.bytes()
}

// removeAbove takes out and returns the nodes whose bound exceeds cutoff.
func (q *queue) removeAbove(cutoff float64) []*node {
	if q.highest <= cutoff {
		return nil
	}
	var removed []*node
	for _, n := range q.byBound.nodes {
		if n.bound > cutoff {
			removed = append(removed, n)
		}
	}
	for _, n := range removed {
		q.remove(n)
	}
	q.highest = cutoff
	return removed
}

// nodeHeap is a heap.Interface ordered by bound (slot 0) or by estimate (slot 1).
type nodeHeap struct {
	nodes []*node
	slot  int
}

func (h *nodeHeap) Len() int { return len(h.nodes) }

func (h *nodeHeap) Less(i, j int) bool {
	a, b := h.nodes[i], h.nodes[j]
	if h.slot == 0 && a.bound != b.bound {
		return a.bound < b.bound
	}
	return cmp.Or(cmp.Compare(a.bound+a.estimate, b.bound+b.estimate), int(b.depth-a.depth)) < 0
}

func (h *nodeHeap) Swap(i, j int) {
	h.nodes[i], h.nodes[j] = h.nodes[j], h.nodes[i]
	h.nodes[i].place[h.slot], h.nodes[j].place[h.slot] = int32(i+1), int32(j+1)
}

func (h *nodeHeap) Push(x any) {
	n := x.(*node)
	h.nodes = append(h.nodes, n)
	n.place[h.slot] = int32(len(h.nodes))
}

func (h *nodeHeap) Pop() any {
	last := len(h.nodes) - 1
	n := h.nodes[last]
	h.nodes[last], h.nodes = nil, h.nodes[:last]
	n.place[h.slot] = 0
	return n
}
