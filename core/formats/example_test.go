package formats_test

import (
	"errors"
	"fmt"

	"tidelight/core/formats"
)

func ExampleOpen() {
	files := []formats.File{
		{Name: "links.csv", Data: []byte("from,to,km\nBern,Lyon,230\n")},
		{Name: "demands.csv", Data: []byte("Source;Destination;Start;End\nbern;lyon;22;4\n"), Demands: true},
	}
	var options formats.Options
	_, err := formats.Open(files, options)

	var question *formats.Question
	if errors.As(err, &question) {
		fmt.Println(question)
		err = options.Set(question.Option, "hours")
	}
	if err != nil {
		panic(err)
	}
	result, err := formats.Open(files, options)
	if err != nil {
		panic(err)
	}
	d := result.Scenario.Demands[0]
	fmt.Println(d.From, d.To, d.Window)
	// Output:
	// demands.csv: line 2: start: the number 22 has no unit; are such times hours, slots or minutes?
	// Bern Lyon [1320 1680]
}
