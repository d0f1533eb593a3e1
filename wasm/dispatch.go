// Command wasm is the planner as the page and the JavaScript library see it: a
// set of named calls, each taking one JSON request and giving one JSON reply,
// with events in between. It holds no logic of its own. Each file registers the
// calls of one topic; site/src/engine is the other side.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"

	"tidelight/core/scenario"
)

// protocol is compared with the worker's at start-up, so that a script and a
// binary from different releases fail with a clear message.
const protocol = 1

// call is a request being answered. Its context ends when the user stops it.
type call struct {
	context.Context
	send func(kind string, event []byte)
}

// emit sends an event ahead of the reply.
func (c *call) emit(kind string, event any) {
	data, err := json.Marshal(event)
	if err != nil {
		panic(fmt.Sprintf("the event %s cannot be written: %v", kind, err))
	}
	c.send(kind, data)
}

var handlers = map[string]func(*call, []byte) (any, error){}

// register names a call. A request with a key that T lacks is refused.
func register[T any](name string, handle func(c *call, request T) (any, error)) {
	handlers[name] = func(c *call, data []byte) (any, error) {
		var request T
		decoder := json.NewDecoder(bytes.NewReader(data))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&request); err != nil {
			return nil, requestError(err)
		}
		return handle(c, request)
	}
}

// requestError words a decoding error for someone who wrote JavaScript.
func requestError(err error) error {
	var wrong *json.UnmarshalTypeError
	if errors.As(err, &wrong) {
		option := wrong.Field[strings.LastIndex(wrong.Field, ".")+1:]
		return fmt.Errorf("%s: must be %s (got %s)", option, wanted(wrong.Type.Kind()), wrong.Value)
	}
	return errors.New(strings.Replace(err.Error(), "json: unknown field", "unknown option", 1))
}

func wanted(kind reflect.Kind) string {
	switch kind {
	case reflect.Int, reflect.Int64, reflect.Uint64:
		return "a whole number"
	case reflect.Float64:
		return "a number"
	case reflect.Struct, reflect.Map:
		return "an object"
	default:
		return "a " + kind.String()
	}
}

type reply struct {
	Result any      `json:"result"`
	Error  *failure `json:"error,omitempty"`
}

type failure struct {
	Message string `json:"message"`
	// Remarks place the errors of a scenario at their fields.
	Remarks scenario.Errors `json:"remarks,omitempty"`
}

// dispatch answers one call. It recovers from a panic, which would kill the instance.
func dispatch(c *call, name string, request []byte) (answer []byte) {
	defer func() {
		if cause := recover(); cause != nil {
			answer = refusal(fmt.Errorf("internal error in %s: %v", name, cause))
		}
	}()
	handle := handlers[name]
	if handle == nil {
		return refusal(fmt.Errorf("there is no call %q", name))
	}
	result, err := handle(c, request)
	if err != nil {
		return refusal(err)
	}
	if answer, err = json.Marshal(reply{Result: result}); err != nil {
		return refusal(err)
	}
	return answer
}

func refusal(err error) []byte {
	f := &failure{Message: err.Error()}
	errors.As(err, &f.Remarks)
	answer, _ := json.Marshal(reply{Error: f}) // strings and integers always marshal
	return answer
}
