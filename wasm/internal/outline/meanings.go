package outline

import "strings"

// variableMeanings say what the families of variables in the planners' models stand for.
var variableMeanings = map[string]string{
	"awake": "Whether a lightpath is awake during an interval.",
}

// constraintMeanings say what their families of constraints require.
var constraintMeanings = map[string]string{
	"capacity": "A fibre or a lightpath never holds more than it has room for.",
}

func variableMeaning(family string) string { return variableMeanings[family] }

func constraintMeaning(family string) string {
	if number, printed := strings.CutPrefix(family, "eq"); printed {
		return "Equation " + number + " of the thesis."
	}
	return constraintMeanings[family]
}
