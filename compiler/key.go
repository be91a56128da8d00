package compiler

// Family is a kind of column or row.
type Family uint8

// The families of columns, then those of rows, then later additions of both.
const (
	Store Family = iota
	Create
	Covered
	Route
	Open
	Capacity
	Replicas
	Constant

	QoSRow
	AverageRow
	CreationRow
	HistoryRow
	CoverRow
	AssignRow
	HolderRow
	OpenRow
	LoadRow
	CopiesRow
	BudgetRow
	PlaceholderRow

	DiskRow
	LeastCopiesRow
	Missed // a column
	SpendingRow
	Room     // a column
	DiskRoom // a column

	numFamilies
)

// None marks a part of a Key that its family does not have.
const None = -1

// Key says which member of its family a row or column is.
type Key struct {
	Family Family
	Node   int16 // the holder or the reader
	// Other is the holder for Route and HolderRow (the nearest, if several share
	// the route), the goal for QoSRow and AverageRow, and
	// the threshold's rank for Covered and CoverRow.
	Other    int16
	Interval int32
	Object   int32
}

func sharedKey(family Family) Key {
	return Key{Family: family, Node: None, Other: None, Interval: None, Object: None}
}

func nodeKey(family Family, node int) Key {
	key := sharedKey(family)
	key.Node = int16(node)
	return key
}

func cellKey(family Family, node, interval, object int) Key {
	return Key{Family: family, Node: int16(node), Other: None, Interval: int32(interval), Object: int32(object)}
}

func (k Key) with(other int) Key {
	k.Other = int16(other)
	return k
}

// String returns the word that starts the names in the family.
func (f Family) String() string { return families[f].word }

// IsWhole reports whether a column is a whole number in every placement, and
// is one of the few decisions that bear on all objects. Such columns are worth
// branching on.
func (m *Model) IsWhole(column int) bool {
	key := m.ColumnKeys[column]
	switch key.Family {
	case Open:
		return true
	case Replicas:
		return key.Object == None
	case Capacity:
		// A budget for replicas can call for part of a slot.
		return key.Node == None && m.problem.Weights.Equal() && !m.problem.HasReplicaCount()
	}
	return false
}
