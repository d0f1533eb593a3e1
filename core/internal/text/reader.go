package text

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// MaxFaults is the number of faults listed for one document; more are only counted.
const MaxFaults = 100

// Fault is a mistake at a place in a JSON document.
type Fault struct {
	// Path is such as "demands[3].window", or empty for the whole document.
	Path    string
	At      Value
	Message string
}

// Reader walks a JSON document of known shape and collects every fault with its
// path, so that one reading reports them all.
type Reader struct {
	// Tolerant passes over an unknown key, unless it is close to a known one that is absent.
	Tolerant bool
	Faults   []Fault
	// Unlisted counts the faults past MaxFaults.
	Unlisted int
	path     []step
}

// step is an object's key, or a list's index if the key is empty.
type step struct {
	key   string
	index int
}

// Path returns the path of the value being read.
func (r *Reader) Path() string {
	var b strings.Builder
	for _, s := range r.path {
		switch {
		case s.key == "":
			b.WriteString("[" + strconv.Itoa(s.index) + "]")
		case b.Len() > 0:
			b.WriteString("." + s.key)
		default:
			b.WriteString(s.key)
		}
	}
	return b.String()
}

// Failf records a fault in v, the value being read.
func (r *Reader) Failf(v Value, format string, args ...any) {
	if !r.full() {
		r.Faults = append(r.Faults, Fault{r.Path(), v, fmt.Sprintf(format, args...)})
	}
}

// Err returns an error with a line for each fault, or nil if there is none.
func (r *Reader) Err() error {
	var errs []error
	for _, f := range r.Faults {
		line, column := f.At.Position()
		errs = append(errs, fmt.Errorf("line %d, column %d: %s", line, column, strings.TrimPrefix(f.Path+": ", ": ")+f.Message))
	}
	if r.Unlisted > 0 {
		errs = append(errs, errors.New("and more errors"))
	}
	return errors.Join(errs...)
}

// full reports whether the list has no room for another fault, and if so counts it.
func (r *Reader) full() bool {
	if len(r.Faults) < MaxFaults {
		return false
	}
	r.Unlisted++
	return true
}

// Expected records that v is not what it should be.
func (r *Reader) Expected(v Value, what string) {
	if r.full() {
		return
	}
	found := Clip(v.Raw(), 40)
	switch v.Kind() {
	case String:
		found = Quote(v.Text())
	case List:
		found = "a list"
	case Object:
		found = "an object"
	}
	r.Failf(v, "expected %s, found %s", what, found)
}

// Object calls read for each member of v that is not null. A key that is
// repeated, or not among the at most 64 known ones, is a fault.
func (r *Reader) Object(v Value, known []string, read func(key string, v Value)) {
	if v.Kind() != Object {
		r.Expected(v, "an object in { }")
		return
	}
	var seen uint64
	var unknown []Value
	for k, value := range v.Members() {
		key := k.Text()
		i := slices.Index(known, key)
		if i < 0 {
			if r.Tolerant && len(unknown) < MaxFaults {
				unknown = append(unknown, k)
			} else if !r.Tolerant && !r.full() {
				r.Failf(k, "unknown key %s%s", Quote(key), Suggest(key, known))
			}
			continue
		}
		r.path = append(r.path, step{key: key})
		if seen&(1<<i) != 0 {
			r.Failf(k, "this key appears twice; keep one")
		} else if value.Kind() != Null {
			read(key, value)
		}
		seen |= 1 << i
		r.path = r.path[:len(r.path)-1]
	}
	for _, k := range unknown {
		if nearest, ok := Nearest(k.Text(), known); ok && seen&(1<<slices.Index(known, nearest)) == 0 && len(k.Text()) <= len(nearest)+1 {
			r.Failf(k, "unknown key %s; did you mean %s?", Quote(k.Text()), Quote(nearest))
		}
	}
}

// Each calls read for each element of the list v.
func (r *Reader) Each(v Value, read func(i int, v Value)) {
	if v.Kind() != List {
		r.Expected(v, "a list in [ ]")
		return
	}
	for i, item := range v.Items() {
		r.path = append(r.path, step{index: i})
		read(i, item)
		r.path = r.path[:len(r.path)-1]
	}
}

// Text reads a string. A number reads as it is written, since ids often are numbers.
func (r *Reader) Text(v Value) string {
	if v.Kind() != String && v.Kind() != Number {
		r.Expected(v, "text in quotes")
	}
	return strings.Clone(v.Text()) // a slice would keep the whole file in memory
}

// Bool reads true or false.
func (r *Reader) Bool(v Value) bool {
	if v.Kind() != Bool {
		r.Expected(v, "true or false")
	}
	return v.True()
}

// Float reads a finite number.
func (r *Reader) Float(v Value) float64 {
	f, ok := v.Float()
	if !ok {
		r.Expected(v, "a number")
	}
	return f
}

// Int reads a whole number, or gives -1 after a fault.
func (r *Reader) Int(v Value) int {
	if n, err := strconv.Atoi(v.Raw()); err == nil {
		return n
	}
	f, ok := v.Float()
	switch {
	case !ok || f != math.Trunc(f):
		r.Expected(v, "a whole number")
	case math.Abs(f) > 1<<53:
		r.Failf(v, "%s is too large", Clip(v.Raw(), 40))
	default:
		return int(f)
	}
	return -1
}

// Minutes reads a number of minutes or a time in words, or gives -1 after a fault.
func (r *Reader) Minutes(v Value) int {
	m, ok := v.Float()
	if v.Kind() == String {
		if n, err := strconv.Atoi(v.Text()); err == nil {
			return n
		}
		m, ok = Minutes(v.Text())
	}
	if !ok || math.Abs(m-math.Round(m)) > 1e-6 || math.Abs(m) > 1<<53 {
		r.Expected(v, `whole minutes or a time such as "22:00" or "1h30m"`)
		return -1
	}
	return int(math.Round(m))
}

// Locator finds values by path. It scans each object or list once, however
// many paths pass through it.
type Locator struct {
	Root    Value
	members map[string]map[string]Value
}

// Find returns the value at path, or the nearest enclosing one that exists.
func (l *Locator) Find(path string) Value {
	if path == "" {
		return l.Root
	}
	cut := max(strings.LastIndexAny(path, ".["), 0)
	parent := l.Find(path[:cut])
	if l.members == nil {
		l.members = map[string]map[string]Value{}
	}
	children, ok := l.members[path[:cut]]
	if !ok {
		children = childrenOf(parent)
		l.members[path[:cut]] = children
	}
	if child, ok := children[strings.Trim(path[cut:], ".[]")]; ok {
		return child
	}
	return parent
}

func childrenOf(v Value) map[string]Value {
	const most = 1 << 16 // more than any list within the limits holds
	children := map[string]Value{}
	for i, item := range v.Items() {
		if i == most {
			break
		}
		children[strconv.Itoa(i)] = item
	}
	for key, value := range v.Members() {
		if len(children) == most {
			break
		}
		if _, repeated := children[key.Text()]; !repeated {
			children[key.Text()] = value
		}
	}
	return children
}
