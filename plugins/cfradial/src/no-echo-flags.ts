// NetCDF tools know only one kind of missing value. So "no echo" and "not measured" are both stored as the fill
// value, and a CF flag variable has a bit for each field that marks the gates with no echo.

export const FIELDS_PER_FLAG_VARIABLE = 7;
export const FLAG_VARIABLE = /^no_echo_\d+$/;

export const flagVariableName = (number: number): string => `no_echo_${number + 1}`;
export const flagMeaning = (field: string): string => `${field}_has_no_echo`;
