package table

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"varscope/data/internal/budget"
)

func TestPlainCellsSplitAsAnyOthers(t *testing.T) {
	pieces := []string{"12.5", "2024-01-31", "a", ",", ",", ";", "\t", "\n", "\n", "\r\n", "\r", " ", `"`, "é", "\u00a0", "\x00", "-"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		text := ""
		for range random.IntN(40) {
			text += pieces[random.IntN(len(pieces))]
		}
		delimiter := []Delimiter{',', ';', '\t', None}[random.IntN(4)]
		var tables [2]*Table
		for i := range tables {
			own := []byte(text)
			tables[i], _ = newTable(own, 4, 30, budget.New(budget.Default))
			tables[i].Delimiter = delimiter
			s := newSplitter(tables[i], own)
			if i == 0 {
				s.plain = [256]bool{}
			}
			for s.at < len(own) {
				if err := s.row(); err != nil {
					t.Fatal(err)
				}
			}
		}
		if !reflect.DeepEqual(tables[0], tables[1]) {
			t.Fatalf("%q, %v: got %+v, want %+v", text, delimiter, tables[1], tables[0])
		}
	}
}
