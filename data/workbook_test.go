package data_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"varscope/data"
)

// workbook has a cover sheet, and then two sheets of prices with real date cells.
func workbook(t testing.TB, from1904 bool) string {
	f := excelize.NewFile()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	must(f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
	must(f.SetSheetRow("Sheet1", "A1", &[]any{"Report version", 3}))
	for i, sheet := range []string{"Gold", "Silver"} {
		_, err := f.NewSheet(sheet)
		must(err)
		must(f.SetSheetRow(sheet, "B2", &[]any{"When", "Close"}))
		for day := range 3 {
			must(f.SetSheetRow(sheet, fmt.Sprint("B", day+3), &[]any{time.Date(2024, 1, 29+day, 0, 0, 0, 0, time.UTC), 1.125 + float64(i+day)}))
		}
	}
	buffer, err := f.WriteToBuffer()
	must(err)
	return buffer.String()
}

func TestWorkbook(t *testing.T) {
	for _, from1904 := range []bool{false, true} {
		for sheet, want := range map[string]string{
			"":       "Close prices: 2024-01-29 1.125, 2024-01-30 2.125, 2024-01-31 3.125",
			"silver": "Close prices: 2024-01-29 2.125, 2024-01-30 3.125, 2024-01-31 4.125",
			"3":      "Close prices: 2024-01-29 2.125, 2024-01-30 3.125, 2024-01-31 4.125",
		} {
			if s, err := readSeries(workbook(t, from1904), "", data.Options{Sheet: sheet}); err != nil || summary(s) != want {
				t.Errorf("sheet %q, 1904 %v: %+v, %v", sheet, from1904, s, err)
			}
		}
	}
	if _, err := readSeries(workbook(t, false), "", data.Options{Sheet: "Tin"}); err == nil || !strings.Contains(err.Error(), "Sheet1, Gold, Silver") {
		t.Errorf("a missing sheet: %v", err)
	}
}
