<?xml version="1.0" encoding="UTF-8"?>
<constraint-mapping xmlns="http://symfony.com/schema/dic/constraint-mapping">
  <namespace prefix="app">App\Rules\</namespace>
  <class name="App\Entity\Order">
    <extends>App\Entity\Document</extends>
    <group-sequence>
      <value>Order</value>
      <value><value>Strict</value><value>Slow</value></value>
    </group-sequence>
    <property name="code">
      <constraint name="NotBlank"/>
      <constraint name="StartsWith">007</constraint>
    </property>
    <property name="code">
      <constraint name="Symfony\Component\Validator\Constraints\Length">
        <option name="exactly">
          6
        </option>
        <option name="message">Six caractères, s’il vous plaît.</option>
      </constraint>
    </property>
    <property name="total">
      <constraint name="GreaterThan">0</constraint>
      <constraint name="LessThanOrEqual">
        <option name="propertyPath">limit</option>
        <option name="groups"><value>Strict</value></option>
      </constraint>
    </property>
    <property name="size">
      <constraint name="Choice"><value>S</value><value>M</value><value>42</value></constraint>
    </property>
    <property name="tags">
      <constraint name="All">
        <constraint name="Regex"><![CDATA[^[a-z<]+$]]></constraint>
      </constraint>
    </property>
    <property name="options">
      <constraint name="Collection">
        <option name="fields">
          <value key="gift">
            <constraint name="Optional"><constraint name="Type">boolean</constraint></constraint>
          </value>
          <value key="note"/>
        </option>
      </constraint>
    </property>
    <property name="address">
      <constraint name="Valid"><option name="type">App\Entity\Address</option></constraint>
    </property>
    <getter property="paid">
      <constraint name="IsTrue">
        <option name="payload"><value key="level">2</value></option>
      </constraint>
    </getter>
    <constraint name="Expression">
      <option name="expression">this.total &gt; 100</option>
      <option name="negate">true</option>
    </constraint>
  </class>
  <class name="App\Entity\Document">
    <property name="id"><constraint name="NotNull"/></property>
  </class>
  <class name="App\Entity\Address">
    <group-sequence-provider>byCountry</group-sequence-provider>
  </class>
</constraint-mapping>
