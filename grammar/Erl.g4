// Erl, the EnergyPlus Runtime Language. The input is a program's statements, each after a line break.
grammar Erl;

options { caseInsensitive = true; }

// internal/erl/syntax puts these among the lexer's tokens.
tokens {
    GUIDE_DIALECT, // opens every expression of the guide dialect
    IMPLIED_ZERO   // EnergyPlus has no sign: it reads 5 - -2 as 5 - 0 - 2
}

program : block EOF ;

block : statement* ;

statement
    : setStatement
    | ifStatement
    | whileStatement
    | runStatement
    | returnStatement
    ;

setStatement : SET expression ;

// EnergyPlus accepts an ELSEIF after the ELSE, and never reaches it.
ifStatement : IF expression block branch* ENDIF ;

branch
    : ELSEIF expression block
    | ELSE block
    ;

whileStatement : WHILE expression block ENDWHILE ;

runStatement : RUN ;

returnStatement : RETURN expression? ;

expression
    : energyplusExpression
    | GUIDE_DIALECT guideExpression
    ;

// The engine's dialect. Terms may stand side by side, and a function's name is just an operand:
// "@Max a b + 1" is the three terms "@Max", "a" and "b + 1".
energyplusExpression : energyplusTerm+ ;

// Tightest first. Every operator has a level of its own, and groups left to right.
energyplusTerm
    : energyplusTerm op=DIVIDE energyplusTerm
    | energyplusTerm op=TIMES energyplusTerm
    | energyplusTerm op=MINUS energyplusTerm
    | energyplusTerm op=PLUS energyplusTerm
    | energyplusTerm op=EQUAL energyplusTerm
    | energyplusTerm op=NOT_EQUAL energyplusTerm
    | energyplusTerm op=AT_MOST energyplusTerm
    | energyplusTerm op=AT_LEAST energyplusTerm
    | energyplusTerm op=LESS energyplusTerm
    | energyplusTerm op=GREATER energyplusTerm
    | energyplusTerm op=POWER energyplusTerm
    | energyplusTerm op=AND energyplusTerm
    | energyplusTerm op=OR energyplusTerm
    | OPEN energyplusExpression CLOSE
    | atom=(NUMBER | IMPLIED_ZERO | NAME | FUNCTION)
    ;

// The dialect of the table in the Application Guide for EMS.
guideExpression
    : FUNCTION guideTerm*
    | guideTerm
    ;

// Tightest first. Operators group left to right unless marked.
guideTerm
    : guideTerm op=POWER guideTerm
    | sign=(MINUS | PLUS) guideTerm
    | guideTerm op=DIVIDE guideTerm
    | <assoc=right> guideTerm op=TIMES guideTerm
    | <assoc=right> guideTerm op=MINUS guideTerm
    | <assoc=right> guideTerm op=PLUS guideTerm
    | guideTerm op=(EQUAL | NOT_EQUAL | AT_MOST | AT_LEAST | LESS | GREATER) guideTerm
    | <assoc=right> guideTerm op=AND guideTerm
    | <assoc=right> guideTerm op=OR guideTerm
    | OPEN guideExpression CLOSE
    | atom=(NUMBER | NAME)
    ;

// A keyword includes the line break before it, so none is reserved: "SET run = 2" works.
// The target of SET is any text up to the first =, and RUN ignores what follows its name.
SET      : '\n' 'SET' BLANK ~[=\n]* '=' ;
RUN      : '\n' 'RUN' BLANK ~[\n]* ;
IF       : '\n' 'IF' ;
ELSEIF   : '\n' 'ELSEIF' ;
ELSE     : '\n' 'ELSE' ;
ENDIF    : '\n' 'ENDIF' ;
WHILE    : '\n' 'WHILE' ;
ENDWHILE : '\n' 'ENDWHILE' ;
RETURN   : '\n' 'RETURN' ;
OTHER_WORD : '\n' ~[ \t\n(]* ;

NUMBER   : (DIGIT+ ('.' DIGIT*)? | '.' DIGIT+) ([ED] ([+-]? DIGIT+)?)? ;
NAME     : [A-Z] [A-Z0-9_]* ;
FUNCTION : '@' [A-Z0-9_]* ;

// Only the guide dialect allows the blanks inside an operator.
DIVIDE    : '/' ;
TIMES     : '*' ;
MINUS     : '-' ;
PLUS      : '+' ;
EQUAL     : '==' ;
NOT_EQUAL : '<' BLANK* '>' ;
AT_MOST   : '<' BLANK* '=' ;
AT_LEAST  : '>' BLANK* '=' ;
LESS      : '<' ;
GREATER   : '>' ;
POWER     : '^' ;
AND       : '&' BLANK* '&' ;
OR        : '||' ;
OPEN      : '(' ;
CLOSE     : ')' ;

BLANKS : BLANK+ -> skip ;
OTHER_CHARACTER : . ;

fragment BLANK : [ \t] ;
fragment DIGIT : [0-9] ;
