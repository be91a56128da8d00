package scenario

// Shard is one of some parts into which a hash of their names divides the objects.
type Shard struct {
	// Index counts from 0. With NoObjects the shard has only what all of them share: the
	// system, the intervals, the prices, the goals and the classes.
	Index, Count int
}

// NoObjects is the Index of a shard for the process that coordinates the others.
const NoObjects = -1
