package grooming

// queue is a binary heap of nodes by cost. Unlike container/heap it allocates
// nothing and makes no indirect call, which are dear in WebAssembly.
type queue []entry

type entry struct {
	cost float64
	node int32
}

func (q *queue) push(e entry) {
	*q = append(*q, e)
	heap := *q
	i := len(heap) - 1
	for i > 0 && e.cost < heap[(i-1)/2].cost {
		heap[i] = heap[(i-1)/2]
		i = (i - 1) / 2
	}
	heap[i] = e
}

func (q *queue) pop() entry {
	heap := *q
	size := len(heap) - 1
	least, e := heap[0], heap[size]
	i := 0
	for child := 1; child < size; child = 2*i + 1 {
		if child+1 < size && heap[child+1].cost < heap[child].cost {
			child++
		}
		if e.cost <= heap[child].cost {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i] = e
	*q = heap[:size]
	return least
}
