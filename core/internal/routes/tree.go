package routes

import "math"

// Unreachable is the distance to a node that no route reaches. As a price, it
// closes a fibre.
const Unreachable = math.MaxInt64

// tree is the state of Dijkstra's algorithm. Starting anew costs only as much
// as the last search touched.
type tree struct {
	distance []int64
	via      []int // the arc by which each node was reached
	touched  []int
	heap     []label
}

type label struct {
	distance int64
	node     int
}

func newTree(nodes int) tree {
	t := tree{distance: make([]int64, nodes), via: make([]int, nodes)}
	for v := range t.distance {
		t.distance[v] = Unreachable
	}
	return t
}

func (t *tree) start(root int) {
	for _, v := range t.touched {
		t.distance[v] = Unreachable
	}
	t.touched, t.heap = t.touched[:0], t.heap[:0]
	t.reach(root, 0, 0)
}

// reach offers a way to a node, which is kept if it is the shortest so far.
func (t *tree) reach(node int, distance int64, via int) {
	if distance >= t.distance[node] {
		return
	}
	if t.distance[node] == Unreachable {
		t.touched = append(t.touched, node)
	}
	t.distance[node], t.via[node] = distance, via
	t.heap = append(t.heap, label{})
	i := len(t.heap) - 1
	for ; i > 0 && t.heap[(i-1)/2].distance > distance; i = (i - 1) / 2 {
		t.heap[i] = t.heap[(i-1)/2]
	}
	t.heap[i] = label{distance, node}
}

// settle returns the nearest node not yet settled, or -1.
func (t *tree) settle() int {
	for len(t.heap) > 0 {
		if top := t.pop(); top.distance == t.distance[top.node] {
			return top.node
		}
	}
	return -1
}

func (t *tree) pop() label {
	heap, n := t.heap, len(t.heap)-1
	top, last := heap[0], heap[n]
	i := 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && heap[child+1].distance < heap[child].distance {
			child++
		}
		if heap[child].distance >= last.distance {
			break
		}
		heap[i] = heap[child]
	}
	heap[i] = last
	t.heap = heap[:n]
	return top
}
