package cell

import (
	"strings"
	"sync"
)

// monthNames are written as Fold leaves them.
var monthNames = []string{
	"january february march april may june july august september october november december",
	"januar februar marz april mai juni juli august september oktober november dezember",
	"janner feber mrz april mai juni juli august september oktober november desember",
	"janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
	"enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
	"janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
	"gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
	"januari februari maart april mei juni juli augustus september oktober november december",
	"januari februari mrt april maj juni juli augusti september oktober november december",
	"stycznia lutego marca kwietnia maja czerwca lipca sierpnia wrzesnia pazdziernika listopada grudnia",
	"января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
}

// months maps each name, and each abbreviation of three letters or more, to its month.
// An abbreviation that fits two months maps to -1.
var months = sync.OnceValue(func() map[string]int {
	all := map[string]int{}
	for _, language := range monthNames {
		for i, name := range strings.Fields(language) {
			for letters := []rune(name); len(letters) >= 3; letters = letters[:len(letters)-1] {
				if known, ok := all[string(letters)]; ok && known != i+1 {
					all[string(letters)] = -1
				} else {
					all[string(letters)] = i + 1
				}
			}
		}
	}
	return all
})

// fillers are the words that a date may have besides its month.
var fillers = setOf(`mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday
	mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi
	st nd rd th er de of at um kl klo г 年 月 日 火 水 木 金 土 년 월 일 z utc`)

// IsMonth reports whether a cell is a month's name and nothing else.
func IsMonth(s string) bool { return months()[strings.TrimSuffix(Fold(s), ".")] != 0 }
