"""From files and parameters to checked inputs on one scale. Every algorithm comes this way."""
