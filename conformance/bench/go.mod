module github.com/typelens/typelens/conformance/bench

go 1.26.0

replace github.com/typelens/typelens => ../..

require (
	github.com/itchyny/gojq v0.12.20
	github.com/klauspost/compress v1.20.5
	github.com/typelens/typelens v0.0.0-00010101000000-000000000000
)

require (
	github.com/itchyny/timefmt-go v0.1.9 // indirect
	golang.org/x/text v0.44.0 // indirect
)
