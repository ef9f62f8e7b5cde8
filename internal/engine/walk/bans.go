package walk

// banBits keeps the list within the processor's first cache.
const banBits = 10

// A banList remembers until when one operation may not be put before another. A pair of an
// operation with itself bans its change of machine. Where two pairs collide the older is forgotten.
type banList struct {
	slots [1 << banBits]struct{ pair, until uint32 }
	now   uint32
}

func (b *banList) clear() { *b = banList{} }

func (b *banList) tick() { b.now++ }

func (b *banList) add(first, second int, tenure uint32) {
	pair := hash(first, second)
	slot := &b.slots[pair>>(32-banBits)]
	slot.pair, slot.until = pair, b.now+tenure
}

func (b *banList) has(first, second int) bool {
	pair := hash(first, second)
	slot := &b.slots[pair>>(32-banBits)]
	return slot.pair == pair && slot.until > b.now
}

func hash(first, second int) uint32 { return uint32(first)*2654435761 + uint32(second)*2246822519 }
