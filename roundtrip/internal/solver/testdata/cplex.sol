<?xml version = "1.0" encoding="ISO-8859-1" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header objectiveValue="9" solutionTypeString="basic" solutionStatusValue="1" primalFeasible="1"/>
 <linearConstraints>
  <constraint name="need" index="0" slack="-0" dual="3"/>
  <constraint name="most" index="1" slack="0" dual="-1"/>
  <constraint name="idle" index="2" slack="45" dual="0"/>
 </linearConstraints>
 <variables>
  <variable name="x" index="0" value="3" reducedCost="0"/>
  <variable name="y" index="1" value="1" reducedCost="0"/>
  <variable name="z" index="2" value="0" reducedCost="4"/>
 </variables>
</CPLEXSolution>
