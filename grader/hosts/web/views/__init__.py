"""The pages and the API, one file for each kind of visitor or task."""
