// NetCDF tools know one kind of missing value. So both of ours are stored as the fill value, which no tool
// takes for a number, and a CF flag variable has a bit for each field that says where there was no echo.

export const FIELDS_PER_FLAG_VARIABLE = 7;
export const FLAG_VARIABLE = /^no_echo_\d+$/;

export const flagVariableName = (number: number): string => `no_echo_${number + 1}`;
export const flagMeaning = (field: string): string => `${field}_has_no_echo`;
