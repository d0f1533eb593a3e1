//go:build js && wasm

package main

import (
	"context"
	"sync/atomic"
	"syscall/js"
	"time"
)

// breatheEvery is the longest that a call keeps the worker from its messages.
const breatheEvery = 40 * time.Millisecond

// main hands the worker two functions, and waits for it to use them:
//
//	start(name, request, emit, done) begins a call and returns its number;
//	stop(number) asks that call to end with what it has.
func main() {
	host := js.Global().Get("tidelightHost")
	running := map[int]*stoppable{}
	calls := 0

	start := js.FuncOf(func(_ js.Value, args []js.Value) any {
		name, request, emit, done := args[0].String(), args[1].String(), args[2], args[3]
		calls++
		number, ctx := calls, &stoppable{Context: context.Background(), host: host, breathed: time.Now()}
		running[number] = ctx
		go func() {
			defer delete(running, number)
			c := &call{Context: ctx, send: func(kind string, event []byte) { emit.Invoke(kind, string(event)) }}
			done.Invoke(string(dispatch(c, name, []byte(request))))
		}()
		return number
	})
	stop := js.FuncOf(func(_ js.Value, args []js.Value) any {
		if ctx := running[args[0].Int()]; ctx != nil {
			ctx.stopped.Store(true)
		}
		return nil
	})
	host.Call("ready", protocol, start, stop)
	select {}
}

// stoppable is the context of a call. While Go runs, the worker gets no
// message, so each poll of Err that comes late enough lets the event loop turn.
type stoppable struct {
	context.Context
	host     js.Value
	breathed time.Time
	stopped  atomic.Bool
}

func (s *stoppable) Err() error {
	if !s.stopped.Load() && time.Since(s.breathed) >= breatheEvery {
		s.breathe()
	}
	if s.stopped.Load() {
		return context.Canceled
	}
	return nil
}

func (s *stoppable) breathe() {
	turned := make(chan struct{})
	resume := js.FuncOf(func(js.Value, []js.Value) any {
		close(turned)
		return nil
	})
	defer resume.Release()
	s.host.Call("later", resume)
	<-turned
	s.breathed = time.Now()
}
