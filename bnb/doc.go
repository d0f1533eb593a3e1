// Package bnb solves linear and mixed-integer linear programs in pure Go.
//
// Build a [Model], or read one with package lpfile, and pass it to [Solve].
// The solver presolves the model, solves its relaxation by the simplex method
// and closes the gap by branch and cut. Every solution is checked against the
// model as given, with integers rounded first, before it is reported.
//
// A run that no clock or cancellation cuts short is deterministic: one model
// and one set of [Options] give the same result on every platform.
package bnb
