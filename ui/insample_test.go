package ui_test

import (
	"testing"

	"varscope/ui"
)

func TestZoomingInSampleRefitsAndCanBeUndone(t *testing.T) {
	d := ui.Drive(t, 120, 40, "sp500 --in-sample on --model ewma --dist t --from 2008 --to 2008").Want("in sample (looks ahead)")
	agree(t, d.Do(ui.ToggleBaseline, ui.NextModel, ui.ZoomIn))
	agree(t, d.Press("- - <"))
	if s := d.Settings(); s.InSample != 504 {
		t.Errorf("the fit is of %d days", s.InSample)
	}
	d.Press("0").Want("2000-01-04 to 2020-04-17")
}
