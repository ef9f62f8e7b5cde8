// Package finite asks a solver whether it is a search.Finite one that ends by its own counts.
// It lies below package search, which needs it too, and so cannot name that package's types.
package finite

// EndsByItself takes a solver that panics for one that does not end, and leaves the error to its Search.
func EndsByItself[Run any](solver interface{ Search(*Run) error }) bool {
	defer func() { _ = recover() }()
	finite, ok := solver.(interface{ Finite() bool })
	return ok && finite.Finite()
}
