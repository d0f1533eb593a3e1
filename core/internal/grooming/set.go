package grooming

// Set is a set of small indices that can be listed and emptied in time
// proportional to its size. The zero value is empty.
type Set struct {
	// List holds the members, and may be reordered.
	List []int
	has  []bool
}

// Has reports whether i is a member.
func (s *Set) Has(i int) bool { return i < len(s.has) && s.has[i] }

// Add makes i a member, and reports whether it is a new one.
func (s *Set) Add(i int) bool {
	for len(s.has) <= i {
		s.has = append(s.has, false)
	}
	if s.has[i] {
		return false
	}
	s.has[i], s.List = true, append(s.List, i)
	return true
}

// Clear empties the set.
func (s *Set) Clear() {
	for _, i := range s.List {
		s.has[i] = false
	}
	s.List = s.List[:0]
}
