a fitted rule set
