package dialog

import "varscope/ui/internal/view/msg"

// scenes are stretches of the samples that are worth replaying.
var scenes = []entry{
	{name: "2008", about: "scene: a long crisis, and a VaR that comes too late", scene: &msg.Scene{
		Command: "varscope sp500 --from 2007 --to 2008",
		Caption: "The S&P 500 through the financial crisis. A VaR that looks back a year is too small all the way down. " +
			"`p` plays and pauses it, and `m` tries another model.",
	}},
	{name: "franc 2015", about: "scene: one day that no model saw coming", scene: &msg.Scene{
		Command: "varscope fx --column USDCHF --from 2014-07 --to 2015-06",
		Caption: "The dollar in Swiss francs. On 15 January 2015 the Swiss National Bank gave up its cap on the franc. " +
			"A VaR says how often a loss is large, and nothing of how large. `p` plays and pauses it.",
	}},
	{name: "March 2020", about: "scene: from calm to crash in three weeks", scene: &msg.Scene{
		Command: "varscope sp500 --from 2019-10 --to 2020-04",
		Caption: "The S&P 500 as the pandemic began. After a calm year the VaR is small, and the exceptions come within days of " +
			"each other. `p` plays and pauses it, and `m` tries a model that reacts faster.",
	}},
	{name: "A short put", about: "scene: an option, where a straight line fails", scene: &msg.Scene{
		Command: "varscope vix --instrument put --strike 95 --implied VIX --side short --valuation delta",
		Caption: "Each day you sell a put on the S&P 500. The delta method takes it for a small holding of shares, and fails far too often. " +
			"`V` tries the better valuations, and `7` shows why.",
	}},
	{name: "A ten-year bond", about: "scene: a bond, where a straight line will do", scene: &msg.Scene{
		Command: "varscope yields --column US10Y --instrument bond --valuation delta",
		Caption: "A US Treasury bond loses when its yield rises. Over one day its duration tells nearly all, so `V` hardly changes the count. " +
			"`7` shows how little the curve bends.",
	}},
}
