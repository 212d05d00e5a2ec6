// Willow's expression language, which maps the points of a building to the values that a program wants.
grammar Willow;

options { caseInsensitive = true; }

whole : expression EOF ;

// Tightest first. Every binary operator groups left to right, and AND is no tighter than OR.
expression
    : expression DOT word                                                                # dotted
    | op=(MINUS | BANG | NOT) expression                                                 # prefix
    | expression op=POWER expression                                                     # infix
    | expression op=(TIMES | DIVIDE) expression                                          # infix
    | expression op=(PLUS | MINUS) expression                                            # infix
    | expression op=(EQUAL | NOT_EQUAL | LESS | AT_MOST | GREATER | AT_LEAST) expression # infix
    | expression op=(AND | OR) expression                                                # infix
    | OPEN expression CLOSE                                                              # group
    | OPEN_ARRAY list? CLOSE_ARRAY                                                       # array
    | name=(WORD | BRACKETED) (OPEN list? CLOSE)?                                        # named
    | NUMBER unit=word?                                                                  # number
    | STRING                                                                             # text
    ;

list : expression (COMMA expression)* ;

word : WORD | BRACKETED | NOT ;

DOT         : '.' ;
COMMA       : ',' ;
BANG        : '!' ;
NOT         : 'not' ;
POWER       : '^' ;
TIMES       : '*' ;
DIVIDE      : '/' ;
PLUS        : '+' ;
MINUS       : '-' ;
EQUAL       : '=' | '==' ;
NOT_EQUAL   : '!=' ;
LESS        : '<' ;
AT_MOST     : '<=' ;
GREATER     : '>' ;
AT_LEAST    : '>=' ;
AND         : '&' | '&&' | 'and' ;
OR          : '|' | '||' | 'or' ;
OPEN        : '(' ;
CLOSE       : ')' ;
OPEN_ARRAY  : '{' ;
CLOSE_ARRAY : '}' ;

NUMBER : DIGITS ('.' DIGITS?)? ;
STRING : '"' ~'"'* '"' | '\'' ~'\''* '\'' ;
WORD   : LETTER (LETTER | [0-9])* ;

// Brackets may hold pairs of brackets, as the header of a column often does: [Zone Temp [C]].
BRACKETED : '[' ~']'* ']' | '[' (~[[\]] | '[' ~[[\]]* ']')* ']' ;

SPACE : [\p{White_Space}]+ -> skip ;

// No rule takes these two. Without the first, 2e3 would be 2 with the unit e3.
EXPONENT_FORM : NUMBER 'e' [+-]? DIGITS ;
STRAY         : . ;

fragment DIGITS : [0-9]+ ;
fragment LETTER options { caseInsensitive = false; } : [\p{L}%$_°€] ;
