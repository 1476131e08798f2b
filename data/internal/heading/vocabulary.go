package heading

import (
	"strings"
	"unicode/utf8"
)

// meaning is a set of things that a word can say about a column.
type meaning uint16

const (
	adjusted meaning = 1 << iota
	closing
	price
	loose
	quote
	extreme // open, high or low
	change
	returns
	profit
	inPercent
	forecast
	ignored
	ticker
	date
	incidental
)

// vocabulary is written as cell.Fold leaves words: lower case, without accents.
var vocabulary = index(map[meaning]string{
	adjusted: `adj adjusted adjclose adjustedclose bereinigt bereinigter angepasst angepasster ajuste ajustee ajustado ajustada ajus ajust
		rettificata rettificato aggiustata aangepast aangepaste justerad justert justeret skorygowane`,
	closing: `close closing closeprice clsprc schluss schlusskurs schlußkurs schlusspreis cloture fermeture cierre fechamento fecho
		chiusura slot slotkoers slutkurs stangning stangningskurs sluttkurs slutt lukkekurs zamkniecie zamkniecia paatoskurssi paatos
		kapanis kapanıs закрытие закрытия zaver κλεισιμο zaverecny zaroar inchidere penutupan closep prccd`,
	price: `price prices px prc last value nav level settle settlement spot rate zuletzt letzter kurs preis dernier cours prix ultimo
		ultima precio preco cotacao cotizacion prezzo laatste koers prijs senaste senast siste sidste pris ostatnio cena viimeisin hinta
		simdi fiyat цена курс ltp quota`,
	loose: `value level rate`,
	quote: `bid ask mid average avg vwap wap geld brief`,
	extreme: `open opening high low max min eroffnung eroffnungskurs erster hoch tief hochst tiefst hochstkurs tiefstkurs tageshoch
		tagestief ouv ouverture haut bas apertura maximo minimo abertura maxima minima massimo hoog laag hoogste laagste oppning
		oppningskurs hogsta lagsta apning hoy lav otwarcie najwyzszy najnizszy откр открытие макс мин acılıs yuksek dusuk`,
	change: `change chg pctchg variation variacion variacao variazione veranderung anderung verschil forandring endring zmiana изм`,
	returns: `return returns ret rets r logret logreturn logreturns rendite rendement rendimento rendimiento rentabilidad retorno
		avkastning afkast доходность`,
	profit:    `pnl p&l pl profit gewinn hpl apl`,
	inPercent: `pct percent percentage prozent`,
	forecast:  `var cvar es`,
	incidental: `factor multiplier ratio cfacpr cfacshr shrout shares units lots contracts weight
		position positions notional nominal exposure holding holdings mv mtm limit`,
	ignored: `volume vol volumen volumi volym volum wolumen tickvol umsatz stuck stucke turnover omsattning omsetning объем hacim hac
		amount qty quantity quantite trades tradecount count transactions dividend dividends split splits marketcap openint id unnamed
		rownames nr prev previous preclose prior yesterday vortag veille decimals spread year month week weekday`,
	ticker: `ticker tickers symbol symbols symbole simbolo tic ric isin permno permco gvkey stkcd secid cusip sedol code asset
		instrument security stock тикер`,
	date: `date dates datetime timestamp time day unix epoch period datum fecha data dato datoer dag tag jour dia giorno seance
		paivamaara pvm tarih дата tradedate trddt datadate yyyymmdd tanggal ngay`,
})

// phrases are pairs of words that mean something else together.
var phrases = index(map[meaning]string{
	ignored:    `marketcap openinterest numberof capitalgains adjfactor preclose noof`,
	forecast:   `var cvar atrisk expectedshortfall`,
	profit:     `pn`,
	loose:      `totalnav`,
	incidental: `marketvalue mktval mktvalue bookvalue betaadj adjbeta`,
})

// fragments are looked for inside words of scripts that do not space them.
var fragments = index(map[meaning]string{
	adjusted:  `复权 復權 调整 調整`,
	closing:   `收盘 收盤 收市 終値 종가 נעילה`,
	price:     `价格 價格 最新价 净值 淨值 基準価額`,
	extreme:   `开盘 開盤 最高 最低 始値 高値 安値 시가 고가 저가`,
	change:    `涨跌 漲跌`,
	returns:   `收益 回报`,
	inPercent: `幅`,
	ignored:   `前收 昨收 成交 交易量 换手 市值 序号 因子 出来高 거래량`,
	ticker:    `代码 代碼`,
	date:      `日期 时间 時間 日付 基準日 年月日 날짜 일자`,
})

// riskFree are whole headings. As a word, RF also stands in the market's excess return, Mkt-RF.
var riskFree = strings.Fields(`rf rfr riskfree riskfreerate rfrate tbill`)

func index(lists map[meaning]string) map[string]meaning {
	all := map[string]meaning{}
	for m, list := range lists {
		for word := range strings.FieldsSeq(list) {
			all[word] |= m
		}
	}
	return all
}

func meaningOf(word string) meaning {
	m := vocabulary[word]
	if m == 0 && utf8.RuneCountInString(word) < len(word) {
		for fragment, says := range fragments {
			if strings.Contains(word, fragment) {
				m |= says
			}
		}
	}
	return m
}
