package placement

// Violation is one way in which a placement breaks the rules.
type Violation struct {
	// Kind is "row", "history", "strict", "goal", "unserved", "stay", "copies" or "disk".
	Kind    string `json:"kind"`
	Message string `json:"message"`
}

func (v Violation) String() string { return v.Message }

type violationKind int

const (
	badRow violationKind = iota
	badCreation
	notStrict
	missedGoal
	unservedRead
	strayCopy
	tooFewCopies
	fullDisk
	violationKinds
)

var violationNames = [violationKinds]string{"row", "history", "strict", "goal", "unserved", "stay", "copies", "disk"}

// violationsKept is how many of each kind a report spells out: about a screenful.
const violationsKept = 20

// violations has the first few messages of each kind, and counts the rest.
type violations struct {
	messages [violationKinds][]string
	omitted  int
}

// add records a violation. The message is built only if it will be kept.
func (v *violations) add(kind violationKind, message func() string) {
	if len(v.messages[kind]) == violationsKept {
		v.omitted++
		return
	}
	v.messages[kind] = append(v.messages[kind], message())
}

func (v *violations) merge(later *violations) {
	for kind, messages := range later.messages {
		for _, message := range messages {
			v.add(violationKind(kind), func() string { return message })
		}
	}
	v.omitted += later.omitted
}

func (v *violations) list() []Violation {
	list := []Violation{}
	for kind, messages := range v.messages {
		for _, message := range messages {
			list = append(list, Violation{violationNames[kind], message})
		}
	}
	return list
}
