package model

import "varscope/model/internal/numeric"

// Support says how much a forecast that is read off a sample rests on.
type Support struct {
	Values int     // in the sample: days, or paths; 0 if the forecast comes from a formula instead
	Beyond float64 // how many of them are expected beyond the VaR
	InES   int     // how many make up the ES, or 0 if that varies or there is none
}

// Support returns that of the model's forecasts at a confidence.
func (s Spec) Support(confidence float64) Support {
	s = s.WithDefaults()
	if s.Model == trueModel.Name && !s.runsPaths() {
		return Support{}
	}
	p, support := numeric.Complement(confidence), Support{Values: s.Window}
	if s.Uses("paths") {
		support.Values = s.Paths
	} else if s.overlaps() && s.Once {
		support.Values -= s.Holding - 1
	}
	fromTail := s.Uses("dist") && !s.runsPaths()
	if empirical := findDist(s.Dist).Empirical; fromTail && (empirical == nil || !empirical(p)) {
		return Support{}
	}
	support.Beyond = float64(support.Values) * p
	if s.Uses("es") && (!fromTail || findDist(s.Dist).Smoothed == nil) {
		support.InES = s.quantile(support.Values, p).InMean()
	}
	return support
}
