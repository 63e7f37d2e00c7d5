<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
  "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job; these rules cover what it cannot see. -->
<module name="Checker">
  <module name="FileLength"><property name="max" value="400"/></module>
  <module name="NewlineAtEndOfFile"/>
  <!-- A store answers yes, no, or throws. These two rules keep "could not tell" from becoming "no". -->
  <module name="RegexpMultiline">
    <property name="id" value="silentCatch"/>
    <property name="format" value="catch \([^)]*(?:IO|FileSystem)Exception[^)]* (\w+)\) \{(?:(?!\b\1\b|//|\bthrow\b)[^{}]|\{(?:(?!\b\1\b|//|\bthrow\b)[^{}])*+\})*+\}"/>
    <property name="message" value="Report this failure, or say in a comment why no result depends on it."/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="silentCatch"/>
    <property name="files" value="[/\\](src[/\\]test|bench)[/\\]"/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="silentLookUp"/>
    <property name="files" value="[/\\](src[/\\]test|bench)[/\\]"/>
  </module>
  <module name="TreeWalker">
    <module name="RegexpSinglelineJava">
      <property name="id" value="silentLookUp"/>
      <property name="format" value="\bFiles(\.|::)(exists|notExists|is(RegularFile|Directory|SymbolicLink|Readable|Writable|Executable))\b|import java\.io\.File;|\.toFile\(\)\."/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="This look-up hides a failure; ask a Store, or LocalFiles."/>
    </module>
    <module name="AvoidStarImport"/>
    <module name="ConstantName"/>
    <module name="DefaultComesLast"/>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="FinalClass"/>
    <module name="IllegalImport"/>
    <module name="LocalVariableName"/>
    <module name="MemberName"/>
    <module name="MethodLength"><property name="max" value="80"/></module>
    <module name="MethodName">
      <!-- JNA finds a C function by the name of its method. -->
      <property name="format" value="^([a-z][a-zA-Z0-9]*|posix_[a-z]+)$"/>
    </module>
    <module name="MissingJavadocType"/>
    <module name="MissingOverride"/>
    <module name="ModifierOrder"/>
    <module name="MultipleVariableDeclarations"/>
    <module name="NeedBraces"/>
    <module name="OneStatementPerLine"/>
    <module name="OneTopLevelClass"/>
    <module name="PackageName"/>
    <module name="ParameterName"/>
    <module name="RedundantImport"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="TypeName"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="UpperEll"/>
  </module>
</module>
