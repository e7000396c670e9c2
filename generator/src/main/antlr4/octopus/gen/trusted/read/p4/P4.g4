/*
 * P4_16, as far as a parser or a deparser can reach. The actions build the syntax tree;
 * Actions.java has the methods that they call. The body of a control or an action is passed over,
 * and its tokens are parsed when it is first needed (Skipped.java).
 *
 * Tokens come from the preprocessor, so there are no lexer rules. Annotations never get here: each
 * is attached to the token that it precedes.
 *
 * Every decision but the dangling else takes one token, so a cold JVM builds no prediction
 * automaton and time is linear. Where P4 needs more, an `ahead` action looks at what is coming
 * (Lookahead.java) and puts a marker token in front of it.
 */
grammar P4;

options { superClass = Actions; }

tokens {
  NAME, INTEGER, STRING, OTHER,
  FIRST_ANGLE,                        // the first half of >>, which may close two lists
  LAST_COMMA,                         // a comma before }
  STATE, TYPE, APPLY, TABLE,          // keywords that may be names elsewhere
  FOR, BREAK, CONTINUE,
  AT_TYPE, AT_CAST, AT_TYPE_ARGUMENTS, AT_PRODUCT, AT_LABEL, AT_BLOCK
}

@parser::header {
import octopus.gen.trusted.read.syntax.*;
import octopus.gen.trusted.read.syntax.Transition;
}

program returns [List<Declaration> all = new ArrayList<>()]
  : {ahead.declaration();} ((declaration[$all] | ';') {ahead.spell($all); ahead.declaration();})* EOF
    {ahead.recirculations.mark($all);}
  ;

wholeExpression returns [Expression value]
  : e=expression EOF {$value = $e.value;}
  ;

// Declarations

declaration[List<Declaration> all]
  : c=constant {$all.add($c.value);}
  | d=derivedType {$all.add($d.value);}
  | extern[$all]
  | b=programmableBlock {$all.add($b.value);}
  | typedef[$all]
  | 'error' m=members {$all.add(new Declaration.Errors(at($start), $m.all));}
  | 'match_kind' members
  | a=actionDeclaration {$all.add($a.value);}
  | AT_TYPE t=type
    ( i=instantiation[$start, $t.value] {$all.add($i.value);}
    | s=signature[$start, $t.value] k=block {scopes.leave();}
      {$all.add(function($s.value, $k.value));}
    )
  ;

constant returns [Declaration value]
  : 'const' t=type n=NAME '=' e=expression ';'
    {$value = new Declaration.Constant(at($n), $t.value, declareValue($n), $e.value);}
  ;

typedef[List<Declaration> all] locals [TypeReference original]
  : ('typedef' | TYPE)
    (t=type {$original = $t.value;} | d=derivedType {$all.add($d.value); $original = named($d.value);})
    n=typeName ';'
    {$all.add(new Declaration.Typedef(at($n.start), $original, $n.value, $start.getType() == TYPE));}
  ;

derivedType returns [Declaration value]
    locals [TypeReference underlying, List<Declaration.Field> fields = new ArrayList<>()]
  : ('header' | 'header_union' | 'struct') n=typeName p=typeParameters
    '{' (f=field {$fields.add($f.value);})* '}' {scopes.leave();}
    {$value = new Declaration.Aggregate(at($n.start), aggregate($start), $n.value, $p.all, $fields)
        .under(annotations($start));}
  | 'enum' {ahead.typeAndName();} (AT_TYPE t=type {$underlying = $t.value;})? n=typeName m=members
    {$value = new Declaration.Enumeration(at($n.start), $underlying, $n.value, $m.all);}
  ;

field returns [Declaration.Field value]
  : t=type n=NAME d=dimension[$t.value] ';'
    {$value = new Declaration.Field(at($n), annotations($start), $d.value, $n.text);}
  ;

// A size may follow the name, as in C.
dimension[TypeReference element] returns [TypeReference value]
  : {$value = $element;} ('[' e=expression ']' {$value = array($element, $e.value);})?
  ;

members returns [List<Declaration.Member> all = new ArrayList<>()]
  : '{' (m=member {$all.add($m.value);} (',' m=member {$all.add($m.value);})* LAST_COMMA?)? '}'
  ;

member returns [Declaration.Member value]
  : n=NAME e=initializer {$value = new Declaration.Member(at($n), $n.text, $e.value);}
  ;

initializer returns [Expression value]
  : ('=' e=expression {$value = $e.value;})?
  ;

// `extern Name;` only says that the name is a type.
extern[List<Declaration> all] locals [List<Signature> methods = new ArrayList<>()]
  : 'extern' {ahead.typeAndName();}
    ( AT_TYPE t=type s=signature[$start, $t.value] ';' {scopes.leave();}
      {$all.add(function($s.value, null));}
    | n=typeName p=typeParameters
      ( ';'
      | '{' {ahead.typeAndName();} (m=method {$methods.add($m.value);} {ahead.typeAndName();})* '}'
        {$all.add(new Declaration.Extern(at($n.start), $n.value, $p.all, $methods));}
      ) {scopes.leave();}
    )
  ;

// A constructor has no result type.
method returns [Signature value] locals [TypeReference result]
  : ('abstract' {ahead.typeAndName();})? (AT_TYPE t=type {$result = $t.value;})?
    s=signature[$start, $result] ';' {scopes.leave(); $value = $s.value;}
  ;

// Enters a scope, through typeParameters, which the caller leaves.
signature[Token first, TypeReference result] returns [Signature value]
  : n=NAME t=typeParameters p=parameters
    {$value = new Signature(at($n), annotations($first), $result, $n.text, $t.all, declare($p.all));}
  ;

// Enters a scope, even if there are none.
typeParameters returns [List<String> all = new ArrayList<>()]
  : {scopes.enter();}
    ('<' n=typeName {$all.add($n.value);} (',' n=typeName {$all.add($n.value);})* '>')?
  ;

parameters returns [List<Parameter> all = new ArrayList<>()]
  : '(' (p=parameter {$all.add($p.value);} (',' p=parameter {$all.add($p.value);})*)? ')'
  ;

parameter returns [Parameter value]
  : ('in' | 'out' | 'inout')? t=type n=NAME d=dimension[$t.value] e=initializer
    {$value = new Parameter(at($n), annotations($start), direction($start), $d.value, $n.text, $e.value);}
  ;

instantiation[Token first, TypeReference of] returns [Declaration value]
  : a=arguments n=valueName (b='=' skippedBody)? ';'
    {$value = new Declaration.Instantiation(at($n.start), annotations($first), $of, $a.all, $n.value, $b != null);}
  ;

variable[Token first, TypeReference of] returns [Declaration.Variable value]
  : n=NAME d=dimension[$of] e=initializer
    {$value = new Declaration.Variable(at($n), annotations($first), $d.value, declareValue($n), $e.value);}
  ;

local returns [Declaration value]
  : c=constant {$value = $c.value;}
  | AT_TYPE t=type
    ( v=variable[$start, $t.value] ';' {$value = $v.value;}
    | i=instantiation[$start, $t.value] {$value = $i.value;}
    )
  ;

typeName returns [String value] : n=NAME {$value = declareType($n);} ;

valueName returns [String value] : n=NAME {$value = declareValue($n);} ;

skippedBody returns [Skipped value] : open='{' {$value = ahead.skipToClosingBrace($open);} '}' ;

// Controls

actionDeclaration returns [Declaration value]
  : 'action' n=valueName {scopes.enter();} a=parameters {declare($a.all);} b=skippedBody
    {scopes.leave(); ahead.recirculations.bind($a.all);}
    {$value = new Declaration.Action(at($n.start), $n.value, $a.all, $b.value.as(p -> p.block().value));}
  ;

control[Declaration.Prototype head] returns [Declaration value] locals [List<Parameter> constructor = List.of()]
  : (p=parameters {$constructor = declare($p.all);})? b=skippedBody
    {ahead.recirculations.bind($head.parameters());}
    {$value = new Declaration.Control($head, $constructor, $b.value.as(p -> p.controlBody().value));}
  ;

controlBody returns [Declaration.Control.Body value] locals [List<Declaration> elements = new ArrayList<>()]
  : '{' {scopes.enter(); ahead.controlElement();}
    ( ( l=local {$elements.add($l.value);}
      | a=actionDeclaration {$elements.add($a.value);}
      | TABLE n=valueName skippedBody {$elements.add(new Declaration.Unknown(at($n.start), $n.value, "a table"));}
      ) {ahead.controlElement();}
    )*
    APPLY b=block '}' {$value = new Declaration.Control.Body($elements, $b.value);}
  ;

// Parsers

programmableBlock returns [Declaration value]
  : 'package' p=prototype[Declaration.Prototype.Kind.PACKAGE] ';'
    {scopes.leave(); $value = $p.value;}
  | 'control' p=prototype[Declaration.Prototype.Kind.CONTROL]
    (';' {$value = $p.value;} | c=control[$p.value] {$value = $c.value;})
    {scopes.leave();}
  | 'parser' p=prototype[Declaration.Prototype.Kind.PARSER]
    (';' {$value = $p.value;} | b=parserBody[$start, $p.value] {$value = $b.value;})
    {scopes.leave();}
  ;

prototype[Declaration.Prototype.Kind kind] returns [Declaration.Prototype value]
  : n=typeName t=typeParameters p=parameters
    {$value = new Declaration.Prototype(at($n.start), $kind, $n.value, $t.all, declare($p.all));}
  ;

parserBody[Token first, Declaration.Prototype head] returns [Declaration value]
    locals [List<Parameter> constructor = List.of(), List<Declaration> elements = new ArrayList<>(),
            List<ParserState> states = new ArrayList<>()]
  : (p=parameters {$constructor = declare($p.all);})? '{' {ahead.parserElement();}
    ((l=local {$elements.add($l.value);} | v=valueSet {$elements.add($v.value);}) {ahead.parserElement();})*
    (s=parserState {$states.add($s.value);} {ahead.parserElement();})* '}'
    {$value = parser($first, $head, $constructor, $elements, $states);}
  ;

valueSet returns [Declaration value]
  : 'value_set' '<' t=type '>' '(' e=expression ')' n=valueName ';'
    {$value = new Declaration.ValueSet(at($n.start), annotations($start), $t.value, $e.value, $n.value);}
  ;

parserState returns [ParserState value] locals [Transition next]
  : STATE n=NAME '{' {scopes.enter();} s=statements (t=transition {$next = $t.value;})?
    close='}' {scopes.leave();}
    {$value = new ParserState(at($n), annotations($start), $n.text, $s.all, orReject($next, $close));}
  ;

transition returns [Transition value]
    locals [List<Expression> keys = new ArrayList<>(), List<Transition.Case> cases = new ArrayList<>()]
  : 'transition'
    ( n=NAME ';' {$value = new Transition.Direct(at($start), $n.text);}
    | 'select' '(' (e=expression {$keys.add($e.value);} (',' e=expression {$keys.add($e.value);})*)? ')'
      '{' (k=keyset ':' n=NAME ';' {$cases.add(new Transition.Case(at($k.start), $k.value, $n.text));})* '}'
      {$value = new Transition.Select(at($start), $keys, $cases);}
    )
  ;

keyset returns [Keyset value] locals [List<Keyset> all = new ArrayList<>()]
  : {ahead.product();}
    ( AT_PRODUCT '(' (k=simpleKeyset {$all.add($k.value);} (',' k=simpleKeyset {$all.add($k.value);})*)? ')'
      {$value = $all.size() == 1 ? $all.get(0) : new Keyset.Product(at($start), $all);}
    | k=simpleKeyset {$value = $k.value;}
    )
  ;

simpleKeyset returns [Keyset value]
  : 'default' {$value = new Keyset.Any(at($start));}
  | a=expression {$value = keysetOf(at($start), $a.value);}
    ( '&&&' b=expression {$value = new Keyset.Mask(at($start), $a.value, $b.value);}
    | '..' b=expression {$value = new Keyset.Range(at($start), $a.value, $b.value);}
    )?
  ;

// Statements

statements returns [List<Statement> all = new ArrayList<>()]
  : {ahead.statement();} (s=statement {$all.add($s.value);} {ahead.statement();})*
  ;

block returns [Statement.Block value]
  : '{' {scopes.enter();} s=statements '}' {scopes.leave();}
    {$value = new Statement.Block(at($start), $s.all);}
  ;

statement returns [Statement value] locals [Statement otherwise, Expression result]
  : a=assignmentOrCall ';' {$value = $a.value;}
  | l=local {$value = new Statement.Local(at($start), $l.value);}
  | b=block {$value = $b.value;}
  | ';' {$value = new Statement.Block(at($start), List.of());}
  | 'if' '(' e=expression ')' t=body ('else' o=body {$otherwise = $o.value;})?
    {$value = new Statement.If(at($start), $e.value, $t.value, $otherwise);}
  | w=switchStatement {$value = $w.value;}
  | FOR '(' {scopes.enter();} f=loop[$start] {scopes.leave(); $value = $f.value;}
  | 'return' (e=expression {$result = $e.value;})? ';' {$value = new Statement.Return(at($start), $result);}
  | BREAK ';' {$value = new Statement.Break(at($start));}
  | CONTINUE ';' {$value = new Statement.Continue(at($start));}
  | 'exit' ';' {$value = new Statement.Exit(at($start));}
  ;

body returns [Statement value]
  : {scopes.enter(); ahead.statement();} s=statement {scopes.leave(); $value = $s.value;}
  ;

assignmentOrCall returns [Statement value]
  : r=reference t=suffixes[$start, $r.value]
    ( o=('=' | '+=' | '-=' | '*=' | '/=' | '%=' | '&=' | '|=' | '^=' | '<<=' | '>>=' | '|+|=' | '|-|=')
      e=expression {$value = assignment($start, $t.value, $o, $e.value);}
    )?
    {if ($value == null) $value = call($start, $t.value);}
  ;

switchStatement returns [Statement value] locals [List<Statement.SwitchCase> cases = new ArrayList<>()]
  : 'switch' '(' e=expression ')' '{' (c=switchCase {$cases.add($c.value);})* '}'
    {$value = new Statement.Switch(at($start), $e.value, $cases);}
  ;

switchCase returns [Statement.SwitchCase value] locals [Expression label, Statement action]
  : ('default' | e=expression {$label = $e.value;}) ':'
    {ahead.block();} (AT_BLOCK b=block {$action = $b.value;})?
    {$value = new Statement.SwitchCase(at($start), $label, $action);}
  ;

loop[Token first] returns [Statement value] locals [Expression last]
  : i=loopClauses
    ( ';' c=expression ';' u=loopClauses ')' b=body
      {$value = new Statement.For(at($first), $i.all, $c.value, $u.all, $b.value);}
    | in='in' c=expression ('..' e=expression {$last = $e.value;})? ')' b=body
      {$value = new Statement.ForIn(at($first), loopVariable($in, $i.all), $c.value, $last, $b.value);}
    )
  ;

loopClauses returns [List<Statement> all = new ArrayList<>()]
  : {ahead.typeAndName();}
    (c=loopClause {$all.add($c.value);} (',' {ahead.typeAndName();} c=loopClause {$all.add($c.value);})*)?
  ;

loopClause returns [Statement value]
  : AT_TYPE t=type v=variable[$start, $t.value] {$value = new Statement.Local(at($start), $v.value);}
  | a=assignmentOrCall {$value = $a.value;}
  ;

// Types

type returns [TypeReference value]
  : ( ('bool' | 'error' | 'string' | 'match_kind' | 'void' | '_') {$value = simple($start);}
    | ('bit' | 'int') {$value = simple($start);} (w=width {$value = bits($start, $w.value);})?
    | 'varbit' w=width {$value = new TypeReference.Varbit(at($start), $w.value);}
    | 'tuple' a=typeArguments {$value = new TypeReference.Tuple(at($start), $a.all);}
    | dot='.'? n=NAME {$value = named($n, $dot, List.of());} (a=typeArguments {$value = named($n, $dot, $a.all);})?
    )
    ('[' e=expression ']' {$value = array($value, $e.value);})*
  ;

width returns [Expression value]
  : '<' (i=INTEGER {$value = integer($i);} | r=reference {$value = $r.value;}) ('>' | FIRST_ANGLE)
  ;

typeArguments returns [List<TypeReference> all = new ArrayList<>()]
  : '<' (t=type {$all.add($t.value);} (',' t=type {$all.add($t.value);})*)? ('>' | FIRST_ANGLE)
  ;

// Expressions

// Operations.java groups the operands by precedence.
expression returns [Expression value] locals [Operations chain]
  : a=operand {$value = $a.value;}
    ( {$chain = new Operations($a.value);}
      (o=infix b=operand {$chain.add(at($o.start), $o.value, $b.value);})+ {$value = $chain.result();}
    )?
    (q='?' t=expression ':' e=expression {$value = new Expression.Conditional(at($q), $value, $t.value, $e.value, $e.ctx.q != null);})?
  ;

infix returns [BinaryOperator value]
  : ( '*' | '/' | '%' | '+' | '-' | '|+|' | '|-|' | '++' | '<<' | '&' | '^' | '|'
    | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||'
    ) {$value = Operations.infix($start.getText());}
  | FIRST_ANGLE '>' {$value = BinaryOperator.SHIFT_RIGHT;}
  ;

operand returns [Expression value]
  : {ahead.cast();}
    (p=prefixed {$value = $p.value;} | a=atom s=suffixes[$start, $a.value] {$value = $s.value;})
  ;

prefixed returns [Expression value]
  : ('!' | '~' | '-' | '+') o=operand
    {$value = new Expression.Unary(at($start), Operations.prefix($start.getText()), $o.value);}
  | AT_CAST '(' t=type ')' o=operand {$value = new Expression.Cast(at($start), $t.value, $o.value);}
  ;

atom returns [Expression value] locals [List<Argument> all]
  : r=reference {$value = $r.value;}
  | INTEGER {$value = integer($start);}
  | STRING {$value = new Expression.StringLiteral(at($start), Literals.string($start.getText()));}
  | 'true' {$value = new Expression.BooleanLiteral(at($start), true);}
  | 'false' {$value = new Expression.BooleanLiteral(at($start), false);}
  | 'error' {$value = new Expression.Name(at($start), "error", false);}
  | '_' {$value = new Expression.DontCare(at($start));}
  | '...' {$value = new Expression.Default(at($start));}
  | '{#}' {$value = new Expression.Invalid(at($start));}
  | '{' {$all = new ArrayList<>();}
    (a=argument {$all.add($a.value);} (',' a=argument {$all.add($a.value);})* LAST_COMMA?)? '}'
    {$value = braced($start, $all);}
  ;

reference returns [Expression value]
  : dot='.'? n=NAME {$value = new Expression.Name(at($n), $n.text, $dot != null);}
  | '(' e=expression ')' {$value = $e.value;}
  ;

suffixes[Token first, Expression target] returns [Expression value] locals [int count]
  : {$value = $target; ahead.typeArguments();}
    ( ( '.' n=NAME {$value = new Expression.Member(at($n), $value, $n.text);}
      | a=arguments {$value = new Expression.Call(at($first), $value, List.of(), $a.all);}
      // In Sub<T>.apply(...), the type arguments go to the call.
      | AT_TYPE_ARGUMENTS t=typeArguments
        ('.' n=NAME {$value = new Expression.Member(at($n), $value, $n.text);})? a=arguments
        {$value = new Expression.Call(at($first), $value, $t.all, $a.all);}
      | open='[' i=expression
        ( ']' {$value = new Expression.Index(at($open), $value, $i.value);}
        | ':' j=expression ']' {$value = new Expression.Slice(at($open), $value, $i.value, $j.value);}
        | '+:' j=expression ']' {$value = new Expression.OffsetSlice(at($open), $value, $i.value, $j.value);}
        )
      ) {Operations.checkLength(at($first), ++$count); ahead.typeArguments();}
    )*
  ;

arguments returns [List<Argument> all = new ArrayList<>()]
  : '(' (a=argument {$all.add($a.value);} (',' a=argument {$all.add($a.value);})*)? ')'
  ;

argument returns [Argument value]
  : {ahead.label();} (AT_LABEL n=NAME '=')? e=expression {$value = new Argument($n.text, $e.value);}
  ;
