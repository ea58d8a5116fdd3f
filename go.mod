module github.com/typelens/typelens

go 1.26.8

require golang.org/x/text v0.44.0
