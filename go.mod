module tidelight

go 1.26

ignore (
	./dist
	./release
	./site
)
