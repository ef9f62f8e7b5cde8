package tabusearch

// listBits keeps the list within the processor's first cache.
const listBits = 10

// A tabuList remembers until when one operation may not be put before another. A pair of an
// operation with itself forbids its change of machine. Where two pairs collide the older is forgotten.
type tabuList struct {
	slots [1 << listBits]struct{ pair, until uint32 }
	now   uint32
}

func (l *tabuList) clear() { *l = tabuList{} }

func (l *tabuList) tick() { l.now++ }

func (l *tabuList) add(first, second int, tenure uint32) {
	pair := hash(first, second)
	slot := &l.slots[pair>>(32-listBits)]
	slot.pair, slot.until = pair, l.now+tenure
}

func (l *tabuList) has(first, second int) bool {
	pair := hash(first, second)
	slot := &l.slots[pair>>(32-listBits)]
	return slot.pair == pair && slot.until > l.now
}

func hash(first, second int) uint32 { return uint32(first)*2654435761 + uint32(second)*2246822519 }
