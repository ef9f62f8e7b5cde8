package shoptest

// Must returns the value of a call that the test has no reason to see fail, and panics if it does.
func Must[V any](value V, err error) V {
	if err != nil {
		panic(err)
	}
	return value
}
