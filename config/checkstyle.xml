<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's business; these rules are about meaning. -->
<module name="Checker">
  <property name="charset" value="UTF-8"/>
  <module name="FileLength"><property name="max" value="350"/></module>
  <module name="JavadocPackage"/>
  <module name="SuppressionSingleFilter">
    <property name="checks" value="JavadocPackage"/>
    <property name="files" value="src[\\/]test[\\/]"/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="checks" value="MissingJavadocMethod"/>
    <property name="files" value="^(?!.*bundles[\\/]api[\\/]src[\\/]main[\\/])"/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="checks" value="MissingJavadocType"/>
    <property name="files" value="src[\\/]test[\\/]"/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="directLogging"/>
    <property name="files" value="^(?!.*(bundles|distribution)([\\/][^\\/]+){1,2}[\\/]src[\\/]main[\\/])|testkit|[\\/]Logs\.java$"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="CyclomaticComplexity">
      <property name="max" value="15"/>
      <property name="switchBlockAsSingleDecisionPoint" value="true"/>
    </module>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="HideUtilityClassConstructor"/>
    <module name="IllegalImport">
      <!-- ice4j's agents and harvesters probe a cloud metadata address. -->
      <property name="illegalPkgs" value="sun, org.ice4j.ice"/>
    </module>
    <module name="MethodLength"><property name="max" value="70"/></module>
    <module name="MethodName"><property name="format" value="^[a-z][a-zA-Z0-9]*$"/></module>
    <module name="MissingJavadocMethod"/>
    <module name="MissingJavadocType"/>
    <module name="ModifierOrder"/>
    <module name="NeedBraces"/>
    <module name="OneTopLevelClass"/>
    <module name="RegexpSinglelineJava">
      <property name="id" value="directLogging"/>
      <property name="format" value="\bLoggerFactory\b|java\.util\.logging|System\.getLogger|printStackTrace\(\)|System\.err\b"/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="Use Logs.getLogger: a stalled log must never hold a call."/>
    </module>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="TodoComment"><property name="format" value="TO[D]O|FIX[M]E"/></module>
    <module name="TypeName"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
  </module>
</module>
