package bnb_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"tidelight/bnb"
)

// A knapsack: take the most valuable items that weigh at most 10 together.
func Example() {
	names := []string{"tent", "stove", "rope", "camera"}
	values := []float64{10, 13, 7, 8}
	weights := []float64{5, 6, 3, 4}

	model := &bnb.Model{Maximize: true}
	var load []bnb.Term
	for i, name := range names {
		load = append(load, bnb.Term{Var: model.Binary(name, values[i]), Coef: weights[i]})
	}
	model.AtMost("weight", load, 10)

	result, err := bnb.Solve(context.Background(), model, bnb.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objective, result.Values)
	// Output: optimal 21 [0 1 0 1]
}

// The duals of a linear program price its constraints.
func ExampleResult_duals() {
	model := &bnb.Model{Maximize: true}
	tables := model.Continuous("tables", 0, math.Inf(1), 5)
	chairs := model.Continuous("chairs", 0, math.Inf(1), 4)
	model.AtMost("wood", []bnb.Term{{Var: tables, Coef: 6}, {Var: chairs, Coef: 4}}, 24)
	model.AtMost("labour", []bnb.Term{{Var: tables, Coef: 1}, {Var: chairs, Coef: 2}}, 6)

	result, err := bnb.Solve(context.Background(), model, bnb.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for i, c := range model.Constraints {
		fmt.Printf("one more unit of %s is worth %.2f\n", c.Name, result.Duals[i])
	}
	// Output:
	// one more unit of wood is worth 0.75
	// one more unit of labour is worth 0.50
}

// A cutoff asks whether anything beats a known value.
func ExampleOptions_cutoff() {
	model := &bnb.Model{}
	x := model.Integer("x", 0, 10, 3)
	model.AtLeast("demand", []bnb.Term{{Var: x, Coef: 2}}, 7)

	known := 12.0
	result, err := bnb.Solve(context.Background(), model, bnb.Options{Cutoff: &known})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Bound)
	// Output: infeasible 12
}
