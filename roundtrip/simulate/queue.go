package simulate

// A queue orders keys from the oldest to the newest. It is a ring of links, in which
// place 0 is the head and key k has place k+1.
type queue struct{ links []link }

type link struct{ older, newer int32 }

// unlinked is the link of a key that is not in the queue.
var unlinked = link{-1, -1}

func newQueue(site *Site) queue {
	q := queue{byKey[link](site, 1)}
	for at := range q.links[1:] {
		q.links[at+1] = unlinked
	}
	return q
}

func (q queue) has(key int) bool { return q.links[key+1] != unlinked }

// oldest returns noKey if the queue is empty.
func (q queue) oldest() int { return int(q.links[0].newer) - 1 }

// after returns the next newer key, or noKey.
func (q queue) after(key int) int { return int(q.links[key+1].newer) - 1 }

// push makes a key the newest, whether or not it was in the queue.
func (q queue) push(key int) {
	q.remove(key)
	at, newest := int32(key+1), q.links[0].older
	q.links[at] = link{older: newest}
	q.links[newest].newer, q.links[0].older = at, at
}

func (q queue) remove(key int) {
	if l := q.links[key+1]; l != unlinked {
		q.links[l.older].newer, q.links[l.newer].older = l.newer, l.older
		q.links[key+1] = unlinked
	}
}

// pop removes the oldest key, or returns noKey.
func (q queue) pop() int {
	key := q.oldest()
	if key != noKey {
		q.remove(key)
	}
	return key
}
