//go:build !node

package cli_test

const hasNode = false
