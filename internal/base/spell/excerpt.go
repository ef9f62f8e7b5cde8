package spell

import (
	"strconv"
	"strings"
)

// Excerpt quotes the start of some input for a message.
func Excerpt[T string | []byte](text T) string {
	const most = 60
	if len(text) > most {
		return strconv.Quote(strings.ToValidUTF8(string(text[:most]), "") + "…")
	}
	return strconv.Quote(string(text))
}
