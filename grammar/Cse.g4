// Expressions of CSE, the California Simulation Engine. The input has been through
// internal/binding/cse/preprocess, so it holds no comment, directive or macro.
grammar Cse;

options { caseInsensitive = true; }

whole : expression EOF ;

// Tightest first. Operators group left to right unless marked.
expression
    : operand                                                     # Single
    | expression FEET operand                                     # FeetAndInches
    | op=(PLUS | MINUS | NOT | FLIP | MONTH) expression           # Prefix
    | expression op=(TIMES | DIVIDE | REMAINDER) expression       # Binary
    | expression op=(PLUS | MINUS) expression                     # Binary
    | expression op=(SHIFT_LEFT | SHIFT_RIGHT) expression         # Binary
    | expression op=(LESS | AT_MOST | GREATER | AT_LEAST) expression # Binary
    | expression op=(EQUAL | NOT_EQUAL) expression                # Binary
    | expression op=BIT_AND expression                            # Binary
    | expression op=BIT_XOR expression                            # Binary
    | expression op=BIT_OR expression                             # Binary
    | expression op=AND expression                                # Logical
    | expression op=OR expression                                 # Logical
    | <assoc=right> expression QUESTION expression COLON expression # Conditional
    ;

operand
    : OPEN expression CLOSE                                       # Group
    | OPEN_SQUARE expression CLOSE_SQUARE                         # Group
    | NAME OPEN (arguments+=expression (COMMA arguments+=expression)* (COMMA? fallback)? | fallback)? CLOSE # Call
    | (DECIMAL | HEX | OCTAL | FLOAT | STRING | VARIABLE | NAME)  # Atom
    ;

fallback : DEFAULT expression ;

DEFAULT  : 'DEFAULT' ;
MONTH    : 'JAN' | 'FEB' | 'MAR' | 'APR' | 'MAY' | 'JUN' | 'JUL' | 'AUG' | 'SEP' | 'OCT' | 'NOV' | 'DEC' ;
NAME     : [A-Z_] [A-Z0-9_]* ;
VARIABLE : '$' [A-Z0-9_]* ;
DECIMAL  : DIGIT+ ;
HEX      : '0X' [0-9A-F]+ ;
OCTAL    : '0O' [0-7]+ ;
FLOAT    : (DIGIT+ '.' DIGIT* | '.' DIGIT+) ([ED] [+-]? DIGIT+)? ;
STRING   : '"' (~["\\\n] | '\\' ~'\n')* '"' ;

FEET         : '\'' ;
NOT          : '!' ;
FLIP         : '~' ;
TIMES        : '*' ;
DIVIDE       : '/' ;
REMAINDER    : '%' ;
PLUS         : '+' ;
MINUS        : '-' ;
SHIFT_LEFT   : '<<' ;
SHIFT_RIGHT  : '>>' ;
LESS         : '<' ;
AT_MOST      : '<=' ;
GREATER      : '>' ;
AT_LEAST     : '>=' ;
EQUAL        : '==' ;
NOT_EQUAL    : '!=' ;
BIT_AND      : '&' ;
BIT_XOR      : '^' ;
BIT_OR       : '|' ;
AND          : '&&' ;
OR           : '||' ;
QUESTION     : '?' ;
COLON        : ':' ;
COMMA        : ',' ;
OPEN         : '(' ;
CLOSE        : ')' ;
OPEN_SQUARE  : '[' ;
CLOSE_SQUARE : ']' ;

BLANKS : [ \n]+ -> skip ;
OTHER_CHARACTER : . ;

fragment DIGIT : [0-9] ;
