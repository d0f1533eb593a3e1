package problem

import (
	"fmt"
	"os"
	"strconv"
)

var tv = map[string]float64{}

func T(n string, d float64) float64 {
	v, ok := tv[n]
	if !ok {
		v = d
		if s := os.Getenv(n); s != "" {
			v, _ = strconv.ParseFloat(s, 64)
		}
		tv[n] = v
	}
	return v
}

var dbg = os.Getenv("DBG") != ""

func Log(a ...any) {
	if dbg {
		fmt.Println(a...)
	}
}
