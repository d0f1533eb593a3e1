package core

import "context"

// polled is a context that acts when its Err is polled. Planners and bnb poll
// and never wait on Done, because in WebAssembly nothing else runs while they do.
type polled struct {
	context.Context
	err func() error
}

func (c polled) Err() error { return c.err() }

// stoppable is [context.WithCancel], except that each poll reaches the parent.
func stoppable(parent context.Context) (context.Context, context.CancelFunc) {
	own, stop := context.WithCancel(context.Background())
	return polled{parent, func() error {
		if err := parent.Err(); err != nil {
			return err
		}
		return own.Err()
	}}, stop
}
